import { groupBy } from '../catalog/group.ts';
import type { Unit } from '../catalog/messages/types.ts';

/** The key of the outermost array that holds a unit, if one does. */
export function arrayOf({ entries: [entry] }: Unit): string | undefined {
  const at = entry?.segments.findIndex((segment) => typeof segment === 'number') ?? -1;
  if (!entry || at < 0) return undefined;
  return entry.key.slice(0, -entry.segments.slice(at).join('.').length);
}

/** Groups the items of one array, as a file cannot hold an item without those before it. Others are groups of one. */
export function inseparable<Item>(items: readonly Item[], unitOf: (item: Item) => Unit): Item[][] {
  return [...groupBy(items, (item) => arrayOf(unitOf(item)) ?? item).values()];
}
