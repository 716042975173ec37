import { groupBy } from '../../catalog/group.ts';
import type { Rules } from '../../catalog/messages/check.ts';
import type { SyntaxName } from '../../catalog/messages/types.ts';
import { arrayOf, inseparable } from '../arrays.ts';
import type { ValueFault } from '../faults.ts';
import type { Gap, LocaleTask, Values } from '../types.ts';
import { type Examples, exampleFinder } from './examples.ts';
import { replyTokens } from './tokens.ts';

/** One gap to ask the model about. */
export interface BatchItem {
  gap: Gap;
  /** Gaps that take the same answer. */
  duplicates: readonly Gap[];
  /** How many of its answers have failed. */
  attempts: number;
  rejected?: { values: Values; faults: readonly ValueFault[] };
}

/** One request's worth of work. */
export interface Batch {
  locale: string;
  syntax: SyntaxName;
  items: readonly BatchItem[];
  examples: Examples;
}

const REPLY_TOKENS = 2000;

/** With fewer words, as in "Open" or "Back up", the key may be all that tells two meanings apart. */
const UNAMBIGUOUS_WORDS = 4;

/** Equal for gaps that one answer can safely fill. */
function sharingKey(gap: Gap): string | Gap {
  if (gap.current.size > 0 || arrayOf(gap.unit) !== undefined) return gap;
  const { kind, text, entries } = gap.unit;
  const [entry] = entries;
  const isShort = (entry?.value ?? '').trim().split(/\s+/).length < UNAMBIGUOUS_WORDS;
  const categories = gap.forms.map(({ plural }) => plural?.category);
  return JSON.stringify([kind, text, categories, entry?.description, isShort ? entry?.segments.slice(-2) : null]);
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

export function batchesOf(task: LocaleTask, rules: Rules): Batch[] {
  if (task.gaps.length === 0) return [];
  const examplesFor = exampleFinder(task, rules);
  return [...groupBy(task.gaps, ({ unit }) => unit.syntax)].flatMap(([syntax, gaps]) => {
    const items = [...groupBy(gaps, sharingKey).values()].flatMap(([gap, ...duplicates]) =>
      gap ? { gap, duplicates, attempts: 0 } : [],
    );
    return pack(items).map((items) => ({
      locale: task.locale,
      syntax,
      items,
      examples: examplesFor(items.map(({ gap }) => gap)),
    }));
  });
}
