/** A run of neighbouring text nodes, which may be empty, and the place where it is. */
export interface Gap {
  nodes: Text[];
  parent: Node;
  before: Node | null;
}

/**
 * Changes a page's words while a framework goes on using its nodes. React throws once a node that it holds is replaced
 * or moved, so only values are set, and what the app wrote is remembered beside each.
 */
export class PageText {
  /** By node, and then by attribute. A text node's value is under the empty name. */
  readonly #sources = new WeakMap<Node, Map<string, string>>();
  /** Text nodes that were added where a translation has words and the source has none. */
  readonly #added = new WeakSet<Node>();

  #current = (node: Node, name: string) => (name ? (node as Element).getAttribute(name) : node.nodeValue) ?? '';

  /** What the app wrote. */
  source(node: Node, name = ''): string {
    return this.#sources.get(node)?.get(name) ?? this.#current(node, name);
  }

  /** Takes the present value for the app's own. */
  forget(node: Node, name = ''): void {
    this.#sources.get(node)?.delete(name);
    this.#added.delete(node);
  }

  set(node: Node, name: string, value: string): void {
    if (!value && this.#added.has(node)) node.parentNode?.removeChild(node);
    if (value === this.#current(node, name)) return;
    this.#sources.set(node, (this.#sources.get(node) ?? new Map()).set(name, this.source(node, name)));
    if (name) (node as Element).setAttribute(name, value);
    else node.nodeValue = value;
  }

  /** Puts the text in the gap's first node, and empties the others. */
  fill({ nodes, parent, before }: Gap, text: string): void {
    if (nodes.length === 0 && text) {
      const node = parent.insertBefore(new Text(), before);
      this.#added.add(node);
      nodes.push(node);
    }
    const first = nodes.find((node) => !this.#added.has(node)) ?? nodes[0];
    for (const node of nodes) this.set(node, '', node === first ? text : '');
  }

  restore({ nodes }: Gap): void {
    for (const node of nodes) this.set(node, '', this.source(node));
  }
}
