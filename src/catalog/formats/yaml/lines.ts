import type { Splices } from '../splices.ts';
import { beforeBreak, columnOf, indentBefore, lineEnd, lineStart, nextLineStart, spacesAfter } from '../text.ts';
import { commentStart } from '../tree/comments.ts';
import { endOf, runsOf } from '../tree/edit/flow.ts';
import { type Collection, type Member, NEW } from '../tree/nodes.ts';
import type { YamlRenderer } from './render.ts';

/** The end of a member's last line, with the comments after it that are indented under it. */
export function lastLineEnd(text: string, member: Member): number {
  const column = columnOf(text, member.start);
  let end = lineEnd(text, endOf(member));
  for (let line = nextLineStart(text, end); line < text.length; line = nextLineStart(text, line)) {
    const content = spacesAfter(text, line);
    if (text[content] === '#' && content - line > column) end = lineEnd(text, content);
    else if (lineEnd(text, content) > content) break;
  }
  return end;
}

/** Adds and removes the members of a block collection that does not end up empty. `from` is where its owner's lead ends. */
export function spliceLines(
  collection: Collection,
  from: number,
  splices: Splices,
  rendererAt: (offset: number) => YamlRenderer,
): void {
  const { text } = splices;
  const originals = collection.members.filter(({ start }) => start !== NEW);
  const [first, last] = [originals[0], originals.at(-1)];
  const runs = runsOf(collection);
  const firstKept = runs[1]?.kept;
  if (!first || !last) return;
  const indent = ' '.repeat(columnOf(text, first.start));
  // As in `- id: home`, the first member may share the line of its owner.
  const isCompact = indentBefore(text, first.start) === undefined;
  const isBlankLine = (start: number) => start < text.length && lineEnd(text, start) === spacesAfter(text, start);

  for (const member of originals.filter(({ removed }) => removed)) {
    const [start, end] = [lineStart(text, member.start), lastLineEnd(text, member)];
    if (firstKept && member.start > firstKept.start) {
      const above = lineStart(text, beforeBreak(text, start));
      splices.remove(beforeBreak(text, collection.keyed && isBlankLine(above) ? above : start), end);
    } else if (member === last) {
      splices.replace(member.start, end, rendererAt(end).members(collection, indent));
    } else if (isCompact) {
      splices.remove(member.start, (firstKept ?? last).start);
    } else {
      const next = nextLineStart(text, end);
      splices.remove(start, collection.keyed && isBlankLine(next) ? nextLineStart(text, next) : next);
    }
  }

  if (!firstKept) return;
  for (const { kept, added } of runs.filter((run) => run.added.length > 0)) {
    const comment = isCompact ? first.start : commentStart(text, from, first.start);
    // A comment that opens the file stays on top.
    const at = kept ? lastLineEnd(text, kept) : comment || lineStart(text, first.start);
    const renderer = rendererAt(at);
    const gap = renderer.gap(collection);
    const lines = renderer.members({ ...collection, members: added }, indent);
    if (kept) splices.insert(at, gap + indent + lines);
    else if (!isCompact) splices.insert(at, indent + lines + gap);
    else splices.insert(at, lines + gap + indent);
  }
}
