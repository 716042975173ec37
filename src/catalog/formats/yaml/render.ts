import type { Style } from '../tree/edit/style.ts';
import { type Collection, liveMembers, type Member, type Node, type Scalar } from '../tree/nodes.ts';
import { type BlockOptions, blockScalar, inlineScalar } from './quoting.ts';
import { isBlock } from './scalar.ts';

/** YAML allows a key of 1,024 characters without `?`, and some parsers count bytes. */
const LONGEST_IMPLICIT_KEY = 1000;

/** A value in block context: what shares the line of its key, and the lines below, each after a line break. */
export interface Rendered {
  head: string;
  below: string;
}

/** Writes new YAML in a file's style. */
export class YamlRenderer {
  constructor(
    private readonly style: Style,
    /** How many line breaks a new block scalar may end in; negative for no blocks at all. */
    private readonly endings: number,
  ) {}

  /** A member in block context, without the indent of its first line. */
  member(member: Member, parent: Collection, indent: string): string {
    const { eol } = this.style;
    const { value } = member;
    if (parent.kind === 'list' && this.isBlockCollection(value)) return `- ${this.members(value, `${indent}  `)}`;
    const key = parent.kind === 'map' ? this.key(member, false) : undefined;
    const lead = key === undefined ? '-' : key.startsWith('? ') ? `${key}${eol}${indent}:` : `${key}:`;
    const { head, below } = this.value(value, indent);
    return lead + (head && ` ${head}`) + below;
  }

  members(collection: Collection, indent: string): string {
    const members = liveMembers(collection).map((member) => this.member(member, collection, indent));
    return members.join(this.gap(collection) + indent);
  }

  /** The line breaks between a collection's members. */
  gap(collection: Collection): string {
    return this.style.eol.repeat(collection.keyed && this.style.spaced ? 2 : 1);
  }

  /** `indent` is that of the value's key. */
  value(node: Node, indent: string): Rendered {
    if (this.isBlockCollection(node)) {
      const inner = indent + (node.kind === 'map' ? this.style.indent : this.style.listIndent);
      return { head: '', below: this.style.eol + inner + this.members(node, inner) };
    }
    if (node.kind !== 'scalar') return { head: this.flow(node), below: '' };
    const isLong = isBlock(node.style) && node.isText && node.value.includes('\n');
    const block = isLong && this.block(node, indent, { endings: this.endings, step: this.style.indent.length });
    return block || { head: this.scalar(node, false), below: '' };
  }

  block(node: Scalar, indent: string, options: Omit<BlockOptions, 'folded'>): Rendered | undefined {
    const block = blockScalar(node.value, { ...options, folded: node.style === 'folded' });
    const inner = indent + ' '.repeat(options.step);
    const below = block?.lines.map((line) => this.style.eol + (line && inner + line)).join('') ?? '';
    return block && { head: block.header, below };
  }

  /** A changed scalar keeps its quotes; a new one takes the file's. */
  scalar(node: Scalar, inFlow: boolean): string {
    if (!node.isText) return node.value || (inFlow ? 'null' : '');
    const { values, quotes } = this.style;
    const isOwn = node.edited && node.style !== 'literal' && node.style !== 'folded';
    const own = node.style === 'single' || node.style === 'double' ? node.style : 'plain';
    const usual = values === 'single' && node.value.includes("'") ? 'double' : values;
    return inlineScalar(node.value, isOwn ? own : usual, quotes, inFlow);
  }

  flow(node: Node): string {
    if (node.kind === 'alias') return `*${node.name}`;
    if (node.kind === 'scalar') return this.scalar(node, true);
    const members = liveMembers(node).map((member) => this.flowMember(member, node));
    return node.kind === 'map' ? `{${members.join(', ')}}` : `[${members.join(', ')}]`;
  }

  flowMember(member: Member, parent: Collection): string {
    return (parent.kind === 'map' ? `${this.key(member, true)}: ` : '') + this.flow(member.value);
  }

  private isBlockCollection(node: Node): node is Collection {
    if (node.kind === 'list' && node.flow) return false;
    return (node.kind === 'map' || node.kind === 'list') && node.members.some(({ removed }) => !removed);
  }

  private key({ name, merge }: Member, inFlow: boolean): string {
    const key = merge ? '<<' : inlineScalar(String(name), this.style.keys, this.style.quotes, inFlow);
    return Buffer.byteLength(key) > LONGEST_IMPLICIT_KEY ? `? ${key}` : key;
  }
}
