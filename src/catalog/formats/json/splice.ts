import type { Splices } from '../splices.ts';
import { indentBefore, lineEnd, lineStart, spacesAfter, spacesBefore } from '../text.ts';
import { type FlowSyntax, spliceFlow } from '../tree/edit/flow.ts';
import type { Style } from '../tree/edit/style.ts';
import { type Collection, liveMembers, type Member, NEW, type Node, resolve } from '../tree/nodes.ts';
import { skipJson } from './parse.ts';

export const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Records the splices that make a JSON text say what its edited tree does. */
export function spliceJson(top: Member, splices: Splices, style: Style): void {
  const { text } = splices;
  const { eol } = style;
  const separator = style.colon.endsWith(':') ? ',' : ', ';

  function string(value: string): string {
    const json = JSON.stringify(value).replace(style.escapeUnicode ? /[^\0-\x7f]/g : /[\u2028\u2029]/g, escapeUnit);
    return style.escapeSlash ? json.replaceAll('/', '\\/') : json;
  }

  /** An undefined indent keeps everything on one line. */
  function inside(collection: Collection, indent: string | undefined): string {
    const inner = indent === undefined ? undefined : indent + style.indent;
    const members = liveMembers(collection).map((member) => render(member, collection, inner));
    if (inner === undefined || members.length === 0) return members.join(separator);
    return members.map((member) => eol + inner + member).join(',') + (style.trailingComma ? ',' : '') + eol + indent;
  }

  function value(node: Node, indent: string | undefined): string {
    const target = resolve(node);
    if (target.kind === 'scalar') return target.isText ? string(target.value) : target.value || 'null';
    return target.kind === 'map' ? `{${inside(target, indent)}}` : `[${inside(target, indent)}]`;
  }

  function render(member: Member, parent: Collection, indent: string | undefined): string {
    return (parent.kind === 'map' ? string(String(member.name)) + style.colon : '') + value(member.value, indent);
  }

  const syntax: FlowSyntax = { eol, separator, render, skip: (offset) => skipJson(text, offset) };
  const indentOf = (member: Member) => (style.oneLine ? undefined : indentBefore(text, member.start));

  function fillEmpty(member: Member, collection: Collection): void {
    const { start, end } = collection;
    const close = spacesBefore(text, end - 1);
    if (!/[\r\n]/.test(text.slice(start, end))) {
      splices.replace(close, end - 1, inside(collection, indentOf(member)));
      return;
    }
    const line = lineStart(text, start);
    const indent = text.slice(line, spacesAfter(text, line));
    const content = start + text.slice(start, end - 1).trimEnd().length;
    splices.insert(Math.min(lineEnd(text, content), end - 1), inside(collection, indent).trimEnd());
  }

  function visit(member: Member): void {
    const { value: node, was } = member;
    if (was) splices.replace(was.start, was.end, value(node, indentOf(member)));
    else if (node.kind === 'scalar' && node.edited) splices.replace(node.start, node.end, string(node.value));
    else if (node.kind === 'map' || node.kind === 'list') {
      const kept = node.members.filter(({ start, removed }) => start !== NEW && !removed);
      for (const child of kept) visit(child);
      if (kept.length === node.members.length) return;
      if (node.members.every(({ start }) => start === NEW)) fillEmpty(member, node);
      else spliceFlow(node, splices, syntax);
    }
  }

  visit(top);
}
