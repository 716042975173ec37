import { groupBy } from './group.ts';
import type { Unit } from './messages/types.ts';

const nameOf = (unit: Unit) => unit.entries[0]?.segments.join('.').split('.') ?? [];

/** How many trailing, then leading, parts two names share: `spade` is nearer to `tools.spade` than to `dig`. */
function likeness(from: Unit, to: Unit): number {
  const [a, b] = [nameOf(from), nameOf(to)];
  let tail = 0;
  while (tail < a.length && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  let head = 0;
  while (head < a.length && a[head] === b[head]) head++;
  return tail * 100 + head;
}

/** Beyond this many vanished units with one text, only the earliest are compared, to keep the cost linear. */
const MOST_COMPARED = 50;

/** Pairs each vanished unit with a new one that has the same text. */
export function findRenames(gone: readonly Unit[], added: readonly Unit[]): Map<Unit, Unit> {
  const signature = (unit: Unit) => `${unit.kind} ${unit.text}`;
  const byText = groupBy(
    gone.filter((unit) => unit.translatable),
    signature,
  );
  const pairs = added.flatMap((to) =>
    (byText.get(signature(to)) ?? []).slice(0, MOST_COMPARED).map((from) => ({ from, to, score: likeness(from, to) })),
  );
  const renames = new Map<Unit, Unit>();
  const taken = new Set<Unit>();
  for (const { from, to } of pairs.sort((a, b) => b.score - a.score)) {
    if (renames.has(from) || taken.has(to)) continue;
    renames.set(from, to);
    taken.add(to);
  }
  const rest = added.filter((unit) => !taken.has(unit));
  if (renames.size === 0 || rest.length === 0) return renames;
  const unpaired = gone.filter((unit) => !renames.has(unit));
  return new Map([...renames, ...findRenames(unpaired, rest)]);
}

/** The name that one of `from`'s keys has under `to`. */
export function renamedKey(key: string, from: Unit, to: Unit): string {
  if (key === from.id || !from.plural || !to.plural) return to.id;
  const [ending] = [...from.plural.keys].find(([, name]) => name === key) ?? [];
  return to.plural.keys.get(ending ?? '') ?? to.plural.base + key.slice(from.plural.base.length);
}
