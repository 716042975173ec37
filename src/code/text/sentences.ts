import type { Span } from '../syntax/node.ts';
import { type Part, wordsOf } from './phrase.ts';
import { hasWords } from './prose.ts';

/** One child of an element, in JSX or in a Vue template. */
export interface ChildItem extends Span {
  /** `text` is written as it is, and its span leaves out the space around it. A `block` is in no sentence. */
  kind: 'text' | 'expression' | 'element' | 'block';
  parts: Part[];
  /** An icon or a control: at a sentence's edge, it is no part of it. */
  isDecoration?: boolean;
  /** Beside a value, it makes a sentence though there is no plain text. */
  isFragment?: boolean;
  /** Why a sentence that holds it cannot be wrapped. */
  obstacle?: string;
}

export interface Sentence extends Span {
  items: ChildItem[];
  parts: Part[];
  obstacle?: string;
}

const SPACE = { start: /^[ \t\r\n]*/, end: /(?<![ \t\r\n])[ \t\r\n]*$/ };

export function textItem(file: string, { start, end }: Span, text: string): ChildItem {
  const raw = file.slice(start, end);
  const [before, after] = [SPACE.start.exec(raw)?.[0].length ?? 0, SPACE.end.exec(raw)?.[0].length ?? 0];
  return {
    kind: 'text',
    start: start + before,
    end: Math.max(start + before, end - after),
    parts: [{ kind: 'text', text }],
  };
}

const textOf = ({ kind, parts }: ChildItem) => (kind === 'element' ? '\ufffc' : wordsOf(parts, '\ufffc'));
const isBlank = (item: ChildItem) => !item.obstacle && /^[ \t]*$/.test(textOf(item));

/** Markup, as opposed to text and plain values. */
const isForeign = ({ kind, obstacle, parts }: ChildItem) =>
  kind === 'element' ||
  obstacle !== undefined ||
  parts.some((part) => part.kind === 'choice' || (part.kind === 'value' && part.holds !== 'text'));

/** On lines of their own, with no space rendered between them. */
function standApart(file: string, left: ChildItem, right: ChildItem): boolean {
  return (
    /[\r\n]/.test(file.slice(left.end, right.start)) && !/\s$/.test(textOf(left)) && !/^[\s\p{P}]/u.test(textOf(right))
  );
}

function isDetached(file: string, items: readonly ChildItem[], at: number): boolean {
  const item = items[at];
  if (!item) return false;
  const isEdge = at === 0 || at === items.length - 1;
  if (!isForeign(item)) return isEdge && isBlank(item);
  if (isEdge && item.isDecoration) return true;
  const [previous, next] = [items[at - 1], items[at + 1]];
  const before = items.slice(0, at).map(textOf).join('');
  const after = items
    .slice(at + 1)
    .map(textOf)
    .join('');
  const followsStop = (item.obstacle ? /[.!?…。:]\s*$/ : /[.!?…。]\s*$/).test(before);
  if (!next) return followsStop || !previous || standApart(file, previous, item);
  if (!previous)
    return (
      standApart(file, item, next) || (item.obstacle !== undefined && !item.isFragment && /^\s*\p{Lu}/u.test(after))
    );
  return followsStop && (item.isDecoration === true || item.obstacle !== undefined) && !/^\s*\p{Ll}/u.test(after);
}

function runsOf(file: string, items: readonly ChildItem[]): ChildItem[][] {
  const runs: ChildItem[][] = [[]];
  for (const item of items) {
    if (item.kind === 'block') runs.push([]);
    else runs.at(-1)?.push(item);
  }
  return runs.filter(isWorded).flatMap((run) => {
    const at = run.findIndex((_, index) => isDetached(file, run, index));
    return at < 0 ? [run] : [...runsOf(file, run.slice(0, at)), ...runsOf(file, run.slice(at + 1))];
  });
}

function isWorded(run: readonly ChildItem[]): boolean {
  const own = run.flatMap(({ kind, parts }) => (kind === 'element' ? [{ kind: 'text', text: ' ' } as const] : parts));
  const hasSubject = run.some((item) => !item.obstacle && !item.isDecoration && !isBlank(item));
  return hasWords(wordsOf(own)) || (hasSubject && run.some(({ isFragment }) => isFragment));
}

function trimmed(item: ChildItem, isFirst: boolean, isLast: boolean): Part[] {
  if (item.kind !== 'text') return item.parts;
  const text = wordsOf(item.parts).replace(isFirst ? SPACE.start : '', '');
  return [{ kind: 'text', text: text.replace(isLast ? SPACE.end : '', '') }];
}

/** The stretches of an element's children that belong together and have words of their own. */
export function sentencesOf(file: string, children: readonly ChildItem[]): Sentence[] {
  return runsOf(file, children).map((items) => ({
    items,
    start: items[0]?.start ?? 0,
    end: items.at(-1)?.end ?? 0,
    parts: items.flatMap((item, at) => trimmed(item, at === 0, at === items.length - 1)),
    obstacle: items.find(({ obstacle }) => obstacle)?.obstacle,
  }));
}

/** Shown in place of a part that cannot be wrapped, when its sentence is listed. */
export const ELLIPSIS: Part[] = [{ kind: 'text', text: '{…}' }];

export const OPTION = 'An option with no value submits its text, which translating would change. Give it a value.';

export const COMMENT = 'A comment stands inside this sentence. Move it out.';
