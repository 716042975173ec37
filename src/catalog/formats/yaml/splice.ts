import type { Splices } from '../splices.ts';
import { beforeBreak, columnOf, indentBefore, lineEnd, matchEnd, spacesAfter, spacesBefore } from '../text.ts';
import { type FlowSyntax, spliceFlow } from '../tree/edit/flow.ts';
import type { Style } from '../tree/edit/style.ts';
import { type Collection, type Member, NEW, type Node, type Scalar } from '../tree/nodes.ts';
import { lastLineEnd, spliceLines } from './lines.ts';
import { type Rendered, YamlRenderer } from './render.ts';
import { isBlock, skipYaml } from './scalar.ts';

const BLOCK_HEADER = /[|>][-+\d]*/y;
const PROPERTIES = /(?:[ \t]+[&!][^\s,[\]{}]*)*/y;

/** Records the splices that make a YAML text say what its edited tree does. */
export class YamlSplicer {
  private readonly text: string;
  private readonly inline: YamlRenderer;
  private readonly flow: FlowSyntax;

  constructor(
    private readonly splices: Splices,
    private readonly style: Style,
    /** False writes no block scalars, which unlike quoted ones depend on the lines around them. */
    private readonly blocks: boolean,
  ) {
    this.text = splices.text;
    this.inline = new YamlRenderer(style, -1);
    this.flow = {
      eol: style.eol,
      separator: ', ',
      skip: (offset) => skipYaml(this.text, offset),
      render: (member, parent) => this.inline.flowMember(member, parent),
    };
  }

  document({ value, was }: Member): void {
    const { text, style } = this;
    const old = was ?? value;
    if (value.kind !== 'map' && value.kind !== 'list') return;
    const renderer = this.rendererAt(old.end);
    const isEmptied = value.members.every(({ removed }) => removed);
    if (!was && !this.needsRewrite(value)) this.members(value, 0);
    else if (old.start < old.end && indentBefore(text, old.start) !== undefined) {
      const indent = indentBefore(text, old.start) ?? '';
      this.splices.replace(old.start, old.end, isEmptied ? renderer.flow(value) : renderer.members(value, indent));
    } else {
      const at = skipYaml(text, old.end);
      const opening = at > 0 && beforeBreak(text, at) === at ? style.eol : '';
      this.splices.remove(spacesBefore(text, old.start), old.end);
      this.splices.insert(at, opening + renderer.members(value, '') + style.eol);
    }
  }

  /** A block's final line break has to be in the file. */
  private endingsAt(offset: number): number {
    if (!this.blocks) return -1;
    return this.style.finalNewline || skipYaml(this.text, offset) < this.text.length ? 1 : 0;
  }

  private readonly rendererAt = (offset: number) => new YamlRenderer(this.style, this.endingsAt(offset));

  /** A collection that gains its first members or loses its last changes its form. */
  private needsRewrite({ members, flow }: Collection): boolean {
    if (members.length === 0) return false;
    return members.every(({ start }) => start === NEW) || (!flow && members.every(({ removed }) => removed));
  }

  private members(collection: Collection, from: number): void {
    const kept = collection.members.filter(({ start, removed }) => start !== NEW && !removed);
    for (const member of kept) this.member(member, collection);
    if (kept.length === collection.members.length) return;
    if (collection.flow) spliceFlow(collection, this.splices, this.flow);
    else spliceLines(collection, from, this.splices, this.rendererAt);
  }

  private member(member: Member, parent: Collection): void {
    const { value, was } = member;
    if (was) this.rewrite(member, parent, was, member.lead);
    else if (value.kind === 'scalar' && value.edited) this.change(member, parent, value);
    else if (value.kind === 'map' || value.kind === 'list') {
      if (this.needsRewrite(value)) this.rewrite(member, parent, value, this.afterProperties(member));
      else this.members(value, member.lead);
    }
  }

  /** Where a value's anchor and tag end, on the line of its key. */
  private readonly afterProperties = ({ lead }: Member) => matchEnd(PROPERTIES, this.text, lead);

  /** Gives a string a new value in its old style, behind its anchor and tag. */
  private change(member: Member, parent: Collection, node: Scalar): void {
    const { text } = this;
    const quoted = (node.start === node.end ? ' ' : '') + this.inline.scalar(node, parent.flow);
    if (!isBlock(node.style)) {
      this.splices.replace(node.start, node.end, quoted);
      return;
    }
    const column = columnOf(text, member.start);
    const headerEnd = this.headEnd(member, node);
    const content = /\S/g;
    content.lastIndex = lineEnd(text, headerEnd);
    const first = content.exec(text)?.index ?? node.end;
    const step = first < node.end ? columnOf(text, first) - column : this.style.indent.length;
    const endings = this.endingsAt(node.end);
    const keeps = endings > 0 && text.slice(node.start, headerEnd).includes('+');
    const options = { endings: keeps ? Number.POSITIVE_INFINITY : endings, step: Math.max(step, 1) };
    const { head, below } = this.inline.block(node, ' '.repeat(column), options) ?? { head: quoted, below: '' };
    this.splices.replace(node.start, headerEnd, head);
    this.splices.replace(lineEnd(text, headerEnd), node.end, below);
  }

  /** Where the part of a value that shares its key's line ends, so that a comment after it can stay. */
  private headEnd(member: Member, node: Node): number {
    const { text } = this;
    if (node.kind === 'scalar' && isBlock(node.style)) return matchEnd(BLOCK_HEADER, text, node.start);
    return lineEnd(text, member.lead) < node.start ? this.afterProperties(member) : node.end;
  }

  /** Writes a member's value anew, from `from` on. */
  private rewrite(member: Member, parent: Collection, old: Node, from: number): void {
    const { text, splices } = this;
    const hasLead = parent.kind === 'list' || text[member.lead - 1] === ':';
    if (parent.flow) {
      const lead = parent.kind === 'list' && from === member.start ? '' : hasLead ? ' ' : ': ';
      splices.replace(from, old.end, lead + this.inline.flow(member.value));
      return;
    }
    const indent = ' '.repeat(columnOf(text, member.start));
    const { head, below }: Rendered = this.rendererAt(old.end).value(member.value, indent);
    const lead = hasLead ? '' : `${this.style.eol}${indent}:`;
    let headEnd = this.headEnd(member, old);
    if (spacesAfter(text, headEnd) === lineEnd(text, headEnd)) headEnd = lineEnd(text, headEnd);
    splices.replace(from, headEnd, lead + (head && ` ${head}`));
    const rest = lineEnd(text, headEnd);
    splices.replace(rest, old.end > rest ? lastLineEnd(text, member) : rest, below);
  }
}
