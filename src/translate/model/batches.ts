import { groupBy } from '../../catalog/group.ts';
import type { Rules } from '../../catalog/messages/check.ts';
import type { SyntaxName } from '../../catalog/messages/types.ts';
import { arrayOf, inseparable } from '../arrays.ts';
import type { Fault } from '../faults.ts';
import type { Gap, LocaleTask, Values } from '../types.ts';
import { type Context, contextFinder } from './context.ts';
import { replyTokens } from './tokens.ts';

/** One gap to ask the model about. */
export interface Item {
  gap: Gap;
  /** Gaps that take the same answer. */
  twins: readonly Gap[];
  /** How many of its answers have failed. */
  attempts: number;
  rejected?: { values: Values; faults: readonly Fault[] };
}

/** One request's worth of work. */
export interface Batch {
  locale: string;
  syntax: SyntaxName;
  items: readonly Item[];
  context: Context;
}

const REPLY_TOKENS = 2000;

/** With fewer words, as in "Open" or "Back up", the key may be all that tells two meanings apart. */
const UNAMBIGUOUS_WORDS = 4;

/** Equal for gaps that one answer can safely fill. */
function identity(gap: Gap): string | Gap {
  if (gap.current.size > 0 || arrayOf(gap.unit) !== undefined) return gap;
  const { kind, text, entries } = gap.unit;
  const [entry] = entries;
  const isShort = (entry?.value ?? '').trim().split(/\s+/).length < UNAMBIGUOUS_WORDS;
  const categories = gap.forms.map(({ plural }) => plural?.category);
  return JSON.stringify([kind, text, categories, entry?.description, isShort ? entry?.segments.slice(-2) : null]);
}

function pack(items: readonly Item[]): Item[][] {
  const packs: Item[][] = [];
  let open: Item[] = [];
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
  const contextFor = contextFinder(task, rules);
  return [...groupBy(task.gaps, ({ unit }) => unit.syntax)].flatMap(([syntax, gaps]) => {
    const items = [...groupBy(gaps, identity).values()].flatMap(([gap, ...twins]) =>
      gap ? { gap, twins, attempts: 0 } : [],
    );
    return pack(items).map((items) => ({
      locale: task.locale,
      syntax,
      items,
      context: contextFor(items.map(({ gap }) => gap)),
    }));
  });
}
