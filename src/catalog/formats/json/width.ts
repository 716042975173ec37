import { lineEnd, lineStart } from '../text.ts';
import type { Poll } from '../tree/edit/style.ts';
import type { Collection, Member } from '../tree/nodes.ts';

// Prettier keeps a list on one line exactly when it fits, and breaks a one-line object that does not.

const USUAL_WIDTHS = [80, 100, 120];
const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\u30fb\u30fc\uff01-\uff60]/gu;

/** The columns that a line takes. */
export const widthOf = (line: string): number =>
  [
    ...line
      .replace(/[\u0300-\u036f]/g, '')
      .replace(WIDE, '  ')
      .replaceAll('\t', '  '),
  ].length;

export const isOnOneLine = (text: string, { start, end }: Collection): boolean =>
  !/[\r\n]/.test(text.slice(start, end));

export const holdsOnlyScalars = ({ members }: Collection): boolean =>
  members.every(({ value }) => value.kind === 'scalar');

/** The width of the line that a collection is on, or that a list of scalars would take on one. */
export function packedWidth(text: string, collection: Collection): number {
  const { start, end, members } = collection;
  const head = text.slice(lineStart(text, start), start);
  const tail = text[end] === ',' ? ',' : '';
  if (isOnOneLine(text, collection)) return widthOf(head + text.slice(start, end) + tail);
  const items = members.map(({ value, was }) => was ?? value).filter((item) => item.start >= 0);
  return widthOf(`${head}[${items.map((item) => text.slice(item.start, item.end)).join(', ')}]${tail}`);
}

/** Votes on whether short lists go on one line, and on how wide a line may be. */
export function observeLists(text: string, list: Collection, owner: Member, poll: Poll): void {
  if (list.kind !== 'list' || !holdsOnlyScalars(list) || list.end - list.start > 2000) return;
  if (lineEnd(text, owner.start) - owner.start > 2000) return;
  const width = USUAL_WIDTHS.find((usual) => packedWidth(text, list) <= usual);
  if (isOnOneLine(text, list)) {
    poll.vote('lists', width ? 'fitted' : 'packed');
    if (width && width > 80) poll.vote('width', width);
  } else if (width === 80) {
    poll.vote('lists', 'spread');
  }
}
