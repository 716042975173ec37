import { groupBy, inBatches } from '../../catalog/group.ts';
import type { Rules } from '../../catalog/messages/check.ts';
import { guideOf } from '../../catalog/messages/source.ts';
import { arrayOf, inseparable } from '../arrays.ts';
import type { ValueFault } from '../faults.ts';
import { meaningsAmong } from '../meaning.ts';
import type { Gap, LocaleTask, Values } from '../types.ts';
import { Examples } from './examples.ts';
import { replyTokens } from './tokens.ts';

/** What the model said for one gap: its texts as given, as values, and what is wrong with them. */
export interface Answer {
  texts: readonly (string | undefined)[];
  values: Values;
  faults: readonly ValueFault[];
}

/** One gap to ask the model about. */
export interface BatchItem {
  gap: Gap;
  /** Gaps that take the same answer. */
  duplicates: readonly Gap[];
  /** How many of its answers have failed. */
  attempts: number;
  rejected?: Answer;
}

/** One request's worth of work. */
export interface Batch {
  locale: string;
  /** How its messages are written. */
  guide: string;
  items: readonly BatchItem[];
  /** Shared by all of the locale's batches. */
  examples: Examples;
  /** It is sent without examples. */
  isBare?: boolean;
}

/** One locale's work. Those in `first` settle its recurring terms, so they go one by one, before the `rest`. */
export interface LocaleBatches {
  first: Batch[];
  rest: Batch[];
}

const REPLY_TOKENS = 2000;

/** One item for each set of gaps that one answer can safely fill. */
function itemsFor(gaps: readonly Gap[]): BatchItem[] {
  const byText = groupBy(
    gaps.map(({ unit }) => unit),
    ({ text }) => text,
  );
  const meanings = new Map(
    [...byText].flatMap(([text, units]) => (units.length > 1 ? [[text, meaningsAmong(units)]] : [])),
  );
  const sharingKey = (gap: Gap) => {
    const { unit, forms, current } = gap;
    const meaning = meanings.get(unit.text)?.(unit);
    if (meaning === undefined || current.size > 0 || arrayOf(unit) !== undefined) return gap;
    return JSON.stringify([meaning, unit.text, forms.map(({ plural }) => plural?.category)]);
  };
  return [...groupBy(gaps, sharingKey).values()].flatMap(([gap, ...duplicates]) =>
    gap ? { gap, duplicates, attempts: 0 } : [],
  );
}

function pack(items: readonly BatchItem[]): BatchItem[][] {
  const packs: BatchItem[][] = [];
  let open: BatchItem[] = [];
  let room = 0;
  for (const group of inseparable(items, ({ gap }) => gap.unit)) {
    const sizes = group.map(({ gap }) => replyTokens(gap));
    // An array starts a batch rather than span two, unless no batch could hold it.
    if (sizes.reduce((sum, size) => sum + size) > room) room = 0;
    for (const [index, item] of group.entries()) {
      const size = sizes[index] ?? 0;
      if (size > room) {
        open = [];
        packs.push(open);
        room = REPLY_TOKENS;
      }
      open.push(item);
      room -= size;
    }
  }
  return packs;
}

export const splitBatch = (batch: Batch, size: number): Batch[] =>
  inBatches(batch.items, size).map((items) => ({ ...batch, items }));

export function batchesOf(task: LocaleTask, rules: Rules): LocaleBatches {
  if (task.gaps.length === 0) return { first: [], rest: [] };
  const examples = new Examples(task, rules);
  const bySyntax = [...groupBy(task.gaps, ({ unit }) => guideOf(unit, task.locale))].map(([guide, gaps]) => ({
    guide,
    items: itemsFor(gaps),
  }));
  const packed = (order: (items: BatchItem[]) => BatchItem[]) =>
    bySyntax.flatMap(({ guide, items }) =>
      pack(order(items)).map((items) => ({ locale: task.locale, guide, items, examples })),
    );
  const inOrder = packed((items) => items);
  if (inOrder.length === 1) return { first: [], rest: inOrder };

  const settlers = examples.terms.settlersAmong(bySyntax.flatMap(({ items }) => items.map(({ gap }) => gap)));
  const settles = ({ gap }: BatchItem) => settlers.has(gap);
  const batches = packed((items) => [...items.filter(settles), ...items.filter((item) => !settles(item))]);
  const isFirst = ({ items }: Batch) => items.some(settles);
  return { first: batches.filter(isFirst), rest: batches.filter((batch) => !isFirst(batch)) };
}
