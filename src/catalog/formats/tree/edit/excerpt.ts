import type { Excerpt } from '../../format.ts';
import type { Range, SplicedText } from '../../splices.ts';
import { indentBefore } from '../../text.ts';
import { type Document, NEW, type Node } from '../nodes.ts';

/** The runs of whole members, in the old text, that neither have a replacement in them nor stand next to one. */
function farFrom({ text, top, format }: Document, replaced: readonly Range[]): Range[] {
  const runs: Range[] = [];
  let next = 0;
  function visit(node: Node): void {
    // An item's key is its place in the list, so lists stay whole.
    if (node.kind !== 'map' || node.flow !== (format === 'json') || node.members.some(({ merge }) => merge)) return;
    const added = new Set(node.members.filter(({ start }) => start === NEW).map(({ name }) => String(name)));
    const members = node.members.filter(({ start }) => start !== NEW);
    for (const [at, member] of members.entries()) {
      const [from, following] = [members[at - 1]?.start ?? 0, members[at + 1]];
      while ((replaced[next]?.end ?? from) < from) next++;
      const isNear = !following || (replaced[next]?.start ?? Infinity) <= (members[at + 2]?.start ?? Infinity);
      // A new member of the same name would hide it, which the reading has to show.
      if (isNear || at === 0 || added.has(String(member.name)) || indentBefore(text, member.start) === undefined) {
        if (!member.was && !member.removed) visit(member.value);
        continue;
      }
      const run = runs.at(-1);
      if (run?.end === member.start) run.end = following.start;
      else runs.push({ start: member.start, end: following.start });
    }
  }
  if (!top.was) visit(top.value);
  return runs;
}

const without = (text: string, runs: readonly Range[]) =>
  runs.map(({ start }, at) => text.slice(runs[at - 1]?.end ?? 0, start)).join('') + text.slice(runs.at(-1)?.end ?? 0);

/** Moves ranges by how much the text grows in the `stretches` that start before them. Both are in order. */
function shifted(ranges: readonly Range[], stretches: readonly { start: number; growth: number }[]): Range[] {
  let [next, by] = [0, 0];
  return ranges.map(({ start, end }) => {
    while ((stretches[next]?.start ?? start) < start) by += stretches[next++]?.growth ?? 0;
    return { start: start + by, end: end + by };
  });
}

/**
 * An edited document's old and new text, without the members that are far from every change. Undefined where one part
 * of the file may bear on how another reads, or where little would be left out.
 */
export function excerptOf(document: Document, { text, changes, replaced }: SplicedText): Excerpt | undefined {
  const { hasAliases, looseLines, findings, shape } = document;
  if (!replaced || hasAliases || looseLines > 0 || findings.length > 0) return undefined;
  if (shape.layout !== 'tree' || shape.textField) return undefined;
  const lengthOf = ({ start, end }: Range) => end - start;
  const runs = farFrom(document, replaced);
  const before = without(document.text, runs);
  if (before.length * 2 > document.text.length) return undefined;
  const growths = replaced.map((old, at) => ({ ...old, growth: lengthOf(changes[at] ?? old) - lengthOf(old) }));
  const moved = shifted(runs, growths);
  const isIntact = ({ start, end }: Range, at: number) =>
    text.slice(start, end) === document.text.slice(runs[at]?.start, runs[at]?.end);
  if (!moved.every(isIntact)) return undefined;
  const cuts = moved.map((run) => ({ ...run, growth: -lengthOf(run) }));
  return { before, text: without(text, moved), changes: shifted(changes, cuts) };
}
