import { unicodeEscape } from '../../escapes.ts';
import type { Splices } from '../splices.ts';
import { indentBefore, lineEnd, lineStart, spacesAfter, spacesBefore } from '../text.ts';
import { type FlowSyntax, spliceFlow } from '../tree/edit/flow.ts';
import type { Style } from '../tree/edit/style.ts';
import { type Collection, liveMembers, type Member, NEW, type Node, resolve } from '../tree/nodes.ts';
import { skipJson } from './parse.ts';
import { holdsOnlyScalars, isOnOneLine, packedWidth, widthOf } from './width.ts';

const hasComments = (text: string, { start, end }: Collection) =>
  text
    .slice(start, end)
    .replace(/"(?:[^"\\]|\\.)*"/g, '')
    .includes('/');

/** Records the splices that make a JSON text say what its edited tree does. */
export function spliceJson(top: Member, splices: Splices, style: Style): void {
  const { text } = splices;
  const { eol } = style;
  const separator = style.colon.endsWith(':') ? ',' : ', ';

  function string(value: string): string {
    const json = JSON.stringify(value).replace(style.escapeUnicode ? /[^\0-\x7f]/g : /[\u2028\u2029]/g, unicodeEscape);
    return style.escapeSlash ? json.replaceAll('/', '\\/') : json;
  }

  /** An undefined indent keeps everything on one line. */
  function inside(collection: Collection, indent: string | undefined): string {
    const inner = indent === undefined ? undefined : indent + style.indent;
    const members = liveMembers(collection).map((member) => render(member, collection, inner));
    if (inner === undefined || members.length === 0) return members.join(separator);
    return members.map((member) => eol + inner + member).join(',') + (style.trailingComma ? ',' : '') + eol + indent;
  }

  /** `around` is the width of the rest of its line. */
  function fits(collection: Collection, around: number): boolean {
    const brackets = collection.kind === 'map' ? 4 : 2;
    return around + brackets + widthOf(inside(collection, undefined)) <= style.width;
  }

  function value(node: Node, indent: string | undefined, around = 0): string {
    const target = resolve(node);
    if (target.kind === 'scalar') {
      if (target.start !== NEW && !target.edited) return text.slice(target.start, target.end);
      return target.isText ? string(target.value) : target.value || 'null';
    }
    if (target.kind === 'map') return `{${inside(target, indent)}}`;
    const mayPack = style.lists !== 'spread' && holdsOnlyScalars(target);
    return `[${inside(target, mayPack && (style.lists === 'packed' || fits(target, around)) ? undefined : indent)}]`;
  }

  const commaAfter = (member: Member, parent: Collection | undefined) =>
    Number(parent !== undefined && parent.members.findLast(({ removed }) => !removed) !== member);

  function render(member: Member, parent: Collection, indent: string | undefined): string {
    const head = parent.kind === 'map' ? string(String(member.name)) + style.colon : '';
    const around = member.value.kind === 'list' ? widthOf((indent ?? '') + head) + commaAfter(member, parent) : 0;
    return head + value(member.value, indent, around);
  }

  const syntax: FlowSyntax = { eol, separator, render, skip: (offset) => skipJson(text, offset) };
  const indentOf = (member: Member) => (style.oneLine ? undefined : indentBefore(text, member.start));

  function fillEmpty(member: Member, collection: Collection, parent: Collection | undefined): void {
    const { start, end } = collection;
    const close = spacesBefore(text, end - 1);
    if (!/[\r\n]/.test(text.slice(start, end))) {
      splices.replace(
        close,
        end - 1,
        value(collection, indentOf(member), collection.kind === 'list' ? aroundOf(member, parent) : 0).slice(1, -1),
      );
      return;
    }
    const line = lineStart(text, start);
    const indent = text.slice(line, spacesAfter(text, line));
    const content = start + text.slice(start, end - 1).trimEnd().length;
    splices.insert(Math.min(lineEnd(text, content), end - 1), inside(collection, indent).trimEnd());
  }

  const aroundOf = (member: Member, parent: Collection | undefined) =>
    widthOf(text.slice(lineStart(text, member.start), (member.was ?? member.value).start)) + commaAfter(member, parent);

  /** Breaks or joins a collection that was laid out by its width, if an edit takes it across the limit. */
  function refit(member: Member, node: Collection, parent: Collection | undefined): boolean {
    const isEdited = ({ start, removed, was, value }: Member) =>
      start === NEW || removed || was || (value.kind === 'scalar' && value.edited);
    const wasLast = text[skipJson(text, node.end)] !== ',';
    const isChanged = node.members.some(isEdited) || (wasLast && commaAfter(member, parent) === 1);
    const indent = isChanged ? indentBefore(text, member.start) : undefined;
    if (indent === undefined || !holdsOnlyScalars(node) || liveMembers(node).length === 0) return false;
    const wasPacked = isOnOneLine(text, node);
    const isFitted =
      node.kind === 'list' ? style.lists === 'fitted' : wasPacked && text[node.start + 1] === ' ' && parent;
    if (!isFitted || hasComments(text, node) || wasPacked !== packedWidth(text, node) <= style.width) return false;
    if (wasPacked === fits(node, aroundOf(member, parent))) return false;
    splices.replace(node.start + 1, node.end - 1, inside(node, wasPacked ? indent : undefined));
    return true;
  }

  function visit(member: Member, parent?: Collection): void {
    const { value: node, was } = member;
    if (was)
      splices.replace(
        was.start,
        was.end,
        value(node, indentOf(member), node.kind === 'list' ? aroundOf(member, parent) : 0),
      );
    else if (node.kind === 'scalar' && node.edited) splices.replace(node.start, node.end, string(node.value));
    else if ((node.kind === 'map' || node.kind === 'list') && !refit(member, node, parent)) {
      const kept = node.members.filter(({ start, removed }) => start !== NEW && !removed);
      for (const child of kept) visit(child, node);
      if (kept.length === node.members.length) return;
      if (node.members.every(({ start }) => start === NEW)) fillEmpty(member, node, parent);
      else spliceFlow(node, splices, syntax);
    }
  }

  visit(top);
}
