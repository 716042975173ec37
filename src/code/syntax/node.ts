import type { SgNode } from '@ast-grep/napi';
import { oncePer } from '../../catalog/once.ts';

/** Offsets into a file's text, in UTF-16 units. */
export interface Span {
  start: number;
  end: number;
}

/** For questions about a whole function or file, which each of its many strings would ask again. */
export const oncePerNode = <Result>(ask: (node: Node) => Result) => oncePer(ask);

export const contains = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

interface Tree {
  /** The whole file, of which the tree may cover a part, as a script does in a Vue file. */
  text: string;
  offset: number;
  hasJsx: boolean;
  nodes: Map<number, Node>;
}

/** A syntax node with its place in the whole file. Each exists once, so nodes can be compared and kept in sets. */
export class Node implements Span {
  readonly kind: string;
  readonly start: number;
  readonly end: number;
  #parent: Node | undefined;
  #children: Node[] | undefined;

  constructor(
    private readonly raw: SgNode,
    private readonly tree: Tree,
  ) {
    const { start, end } = raw.range();
    this.kind = String(raw.kind());
    this.start = start.index + tree.offset;
    this.end = end.index + tree.offset;
    tree.nodes.set(raw.id(), this);
  }

  #wrap(raw: SgNode): Node {
    return this.tree.nodes.get(raw.id()) ?? new Node(raw, this.tree);
  }

  get fileText(): string {
    return this.tree.text;
  }

  get text(): string {
    return this.tree.text.slice(this.start, this.end);
  }

  get parent(): Node | undefined {
    const raw = this.#parent ? null : this.raw.parent();
    if (raw) this.#parent = this.#wrap(raw);
    return this.#parent;
  }

  /** Without punctuation, keywords and comments. */
  get children(): Node[] {
    this.#children ??= this.raw
      .namedChildren()
      .map((raw) => this.#wrap(raw))
      .filter(({ kind }) => kind !== 'comment');
    return this.#children;
  }

  /** The nearest comes first. */
  get ancestors(): Node[] {
    const found: Node[] = [];
    for (let node = this.parent; node; node = node.parent) found.push(node);
    return found;
  }

  is(...kinds: string[]): boolean {
    return kinds.includes(this.kind);
  }

  field(name: string): Node | undefined {
    const raw = this.raw.field(name);
    return raw ? this.#wrap(raw) : undefined;
  }

  /** This node and those below it that are of these kinds, in the file's order. */
  all(...kinds: string[]): Node[] {
    const known = kinds.filter((kind) => this.tree.hasJsx || !kind.startsWith('jsx_'));
    if (known.length === 0) return [];
    return this.raw.findAll({ rule: { any: known.map((kind) => ({ kind })) } }).map((raw) => this.#wrap(raw));
  }
}
