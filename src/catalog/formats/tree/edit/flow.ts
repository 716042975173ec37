import type { Splices } from '../../splices.ts';
import { beforeBreak, indentBefore, lineEnd, lineStart, spacesAfter, spacesBefore } from '../../text.ts';
import { commentStart } from '../comments.ts';
import { type Collection, type Member, NEW } from '../nodes.ts';

/** What differs between JSON and YAML inside brackets. */
export interface FlowSyntax {
  eol: string;
  /** Between members on one line. */
  separator: string;
  /** Steps over blanks and comments. */
  skip(offset: number): number;
  /** Writes a new member; on one line when it has no indent. */
  render(member: Member, parent: Collection, indent: string | undefined): string;
}

export const endOf = (member: Member): number => (member.was ?? member.value).end;

/** The members that stay, each with the new ones that follow it. The first run holds those that come before all. */
export function runsOf({ members }: Collection): { kept: Member | undefined; added: Member[] }[] {
  const runs: ReturnType<typeof runsOf> = [{ kept: undefined, added: [] }];
  for (const member of members) {
    if (member.removed) continue;
    if (member.start === NEW) runs.at(-1)?.added.push(member);
    else runs.push({ kept: member, added: [] });
  }
  return runs;
}

/** The first and last of each run of removed members on one line. */
function removedSpans(text: string, members: readonly Member[]): [Member, Member][] {
  const spans: [Member, Member][] = [];
  for (const [index, member] of members.entries()) {
    if (!member.removed) continue;
    const span = spans.at(-1);
    if (span && span[1] === members[index - 1] && indentBefore(text, member.start) === undefined) span[1] = member;
    else spans.push([member, member]);
  }
  return spans;
}

/** Adds and removes the members of a bracketed collection that had some, minding commas. */
export function spliceFlow(collection: Collection, splices: Splices, syntax: FlowSyntax): void {
  const { text } = splices;
  const { eol, separator } = syntax;
  const originals = collection.members.filter(({ start }) => start !== NEW);
  const [first, last] = [originals[0], originals.at(-1)];
  if (!first || !last) return;

  const commaOf = (member: Member) => {
    const at = syntax.skip(endOf(member));
    return text[at] === ',' ? at : undefined;
  };
  const afterComma = (member: Member) => (commaOf(member) ?? endOf(member) - 1) + 1;
  /** The end of the member's last line, if nothing but a comment follows it there. */
  const ownLineEnd = (member: Member) => {
    const rest = spacesAfter(text, afterComma(member));
    if (syntax.skip(rest) === rest) return undefined;
    const end = lineEnd(text, text.startsWith('/*', rest) ? text.indexOf('*/', rest + 2) : rest);
    return syntax.skip(rest) > end && afterComma(member) <= lineEnd(text, endOf(member)) ? end : undefined;
  };

  const runs = runsOf(collection);
  const lastRun = runs.findLast(({ kept, added }) => kept || added.length > 0);
  const isBare = !/[#/]/.test(text.slice(collection.start, first.start) + text.slice(endOf(last), collection.end));
  if (!lastRun && isBare) {
    splices.remove(collection.start + 1, collection.end - 1);
    return;
  }

  for (const [from, to] of removedSpans(text, originals)) {
    const opensLine = indentBefore(text, from.start) !== undefined;
    const end = opensLine ? ownLineEnd(to) : undefined;
    if (end !== undefined) splices.remove(beforeBreak(text, lineStart(text, from.start)), end);
    else if (!opensLine && from !== first) splices.remove(spacesBefore(text, from.start), afterComma(to));
    else splices.remove(from.start, to === last ? afterComma(to) : spacesAfter(text, afterComma(to)));
  }

  for (const run of runs) {
    const { kept, added } = run;
    const closing = run !== lastRun || commaOf(last) !== undefined ? ',' : '';
    const indent = added.length > 0 ? indentBefore(text, (kept ?? first).start) : undefined;
    const end = indent === undefined ? undefined : kept ? ownLineEnd(kept) : above(text, collection, first);
    const rendered = added.map((member) => syntax.render(member, collection, end === undefined ? undefined : indent));
    if (end === undefined && kept) splices.insert(endOf(kept), rendered.map((item) => separator + item).join(''));
    if (kept) {
      const comma = commaOf(kept);
      const wanted = closing !== '' || end !== undefined;
      if (wanted && comma === undefined) splices.insert(endOf(kept), ',');
      if (!wanted && comma !== undefined) splices.remove(comma, comma + 1);
    }
    if (end !== undefined) splices.insert(end, rendered.map((item) => eol + indent + item).join(',') + closing);
    else if (!kept && added.length > 0) {
      splices.insert(first.start, rendered.join(separator) + (run === lastRun ? closing : separator));
    }
  }
}

/** The end of the line above a collection's first member and its comment. */
const above = (text: string, collection: Collection, first: Member) =>
  beforeBreak(text, commentStart(text, collection.start + 1, first.start));
