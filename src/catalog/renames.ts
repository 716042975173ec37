import { groupBy } from './group.ts';
import { keyInContext, splitContext } from './messages/contexts.ts';
import type { Unit } from './messages/types.ts';

const partsOf = (unit: Unit) => unit.entries[0]?.key.split('.') ?? [];

/** Gives the function that finds, among `units`, those whose `parts` start most like the given ones. */
function nearestIn(units: readonly Unit[], parts: (unit: Unit) => string[]) {
  interface Node {
    units: Unit[];
    next: Map<string, Node>;
  }
  const root: Node = { units: [...units], next: new Map() };
  for (const unit of units) {
    let node = root;
    for (const part of parts(unit)) {
      const child: Node = node.next.get(part) ?? { units: [], next: new Map() };
      node.next.set(part, child);
      child.units.push(unit);
      node = child;
    }
  }
  return (unit: Unit): Unit[] => {
    let node = root;
    for (const part of parts(unit)) {
      const child = node.next.get(part);
      if (!child) break;
      node = child;
    }
    return node.units;
  };
}

/** Finds the units whose names end, and then start, most like a given one: `spade` is near to `tools.spade`. */
function likestIn(units: readonly Unit[]) {
  const byEnd = nearestIn(units, (unit) => partsOf(unit).reverse());
  const byStart = new Map<Unit[], (unit: Unit) => Unit[]>();
  return (unit: Unit): Unit[] => {
    const alike = byEnd(unit);
    const narrow = byStart.get(alike) ?? nearestIn(alike, partsOf);
    byStart.set(alike, narrow);
    return narrow(unit);
  };
}

/** A name that is equally like more new ones than this says nothing of where it went. */
const MOST_ALIKE = 50;

/**
 * For each new unit, the vanished ones that it may be: those with its text to whose names it is nearest. Units match
 * only within one `scope`.
 */
export function findRenames(
  gone: readonly Unit[],
  added: readonly Unit[],
  scope: (unit: Unit) => string | undefined = () => '',
): Map<Unit, Unit[]> {
  const signature = (unit: Unit) => JSON.stringify([scope(unit), unit.kind, unit.text]);
  const byText = groupBy(added, signature);
  const renames = new Map<Unit, Unit[]>();
  const texts = gone.filter((unit) => unit.translatable);
  for (const [text, own] of groupBy(texts, signature)) {
    const likest = likestIn(byText.get(text) ?? []);
    const claims = own.map((from) => ({ from, alike: likest(from) })).filter(({ alike }) => alike.length <= MOST_ALIKE);
    const taken = new Set(claims.flatMap(({ alike }) => (alike.length === 1 ? alike : [])));
    for (const { from, alike } of claims) {
      const free = alike.filter((to) => !taken.has(to));
      for (const to of free.length > 0 ? free : alike) {
        if (!renames.get(to)?.push(from)) renames.set(to, [from]);
      }
    }
  }
  return renames;
}

/** A unit as it was when it had another text. */
export const withText = (unit: Unit, text: string): Unit => ({ ...unit, text, translatable: true });

/** The name that one of `from`'s keys has under `to`. */
export function renamedKey(key: string, from: Unit, to: Unit): string {
  const inContext = splitContext(key, from);
  if (inContext) return keyInContext(to, renamedKey(inContext.own, from, to), inContext.context);
  if (key === from.id || !from.plural || !to.plural) return to.id;
  const [ending] = [...from.plural.keys].find(([, name]) => name === key) ?? [];
  return to.plural.keys.get(ending ?? '') ?? to.plural.base + key.slice(from.plural.base.length);
}
