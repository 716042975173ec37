import { isPluralList } from '../../../plurals/lists.ts';
import type { Entry, Segment } from '../../types.ts';
import {
  asCollection,
  type Collection,
  type Member,
  type Node,
  newMember,
  resolve,
  textOf,
  visibleMembers,
} from '../nodes.ts';
import { type EditableTree, newCollection, newNull, newText } from './editable-tree.ts';

const OPTIONAL_FORM = /(?:^|_)(?:zero|one|two|few|many)$/;

/** Whether the edits give text for a key. */
export type IsGiven = (key: string) => boolean;

/** A copy of a source item with nulls in place of its strings, or undefined if the edits would not fill them all. */
function frame(node: Node, key: string, isGiven: IsGiven): Node | undefined {
  const model = resolve(node);
  if (model.kind === 'scalar') {
    if (!model.isText || model.value === '') return { ...newText(model.value), isText: model.isText };
    return isGiven(key) ? newNull() : undefined;
  }
  const copy = newCollection(model.kind, [], model.flow);
  for (const { name, value } of visibleMembers(model)) {
    const framed = frame(value, `${key}.${name}`, isGiven);
    if (framed) copy.members.push(newMember(name, framed));
    else if (asCollection(value) || !OPTIONAL_FORM.test(String(name))) return undefined;
  }
  return copy;
}

/** The items that a list of `length` items can gain without a gap. A new list gains all or none, unless it holds a plural's forms. */
export function extension(source: Collection, length: number, key: string, isGiven: IsGiven): Node[] {
  const items: Node[] = [];
  for (const { name, value } of source.members.slice(length)) {
    const item = frame(value, `${key}.${name}`, isGiven);
    if (!item)
      return length === 0 && !isPluralList(source.members.map((each) => textOf(each.value) ?? '')) ? [] : items;
    items.push(item);
  }
  return items;
}

interface Usage {
  path: readonly Segment[];
  /** The items that have strings now. */
  filled: Set<number>;
  /** The items that will have strings after the edits. */
  kept: Set<number>;
}

function* listsAlong(segments: readonly Segment[], usages: Map<string, Usage>): Generator<[Usage, number]> {
  for (const [depth, index] of segments.entries()) {
    if (typeof index !== 'number') continue;
    const path = segments.slice(0, depth);
    const id = JSON.stringify(path);
    const usage = usages.get(id) ?? { path, filled: new Set(), kept: new Set() };
    usages.set(id, usage);
    yield [usage, index];
  }
}

/** The removals that would take an item from before one that stays. */
export function shiftingRemovals(
  removed: readonly Entry[],
  kept: () => (readonly Segment[])[],
  lengthOf: (segments: readonly Segment[]) => number,
): Entry[] {
  const usages = new Map<string, Usage>();
  for (const { segments } of removed)
    for (const [usage, index] of listsAlong(segments, usages)) usage.filled.add(index);
  if (usages.size === 0) return [];
  for (const segments of kept()) for (const [usage, index] of listsAlong(segments, usages)) usage.kept.add(index);

  const lastStaying = new Map<Usage, number>();
  for (const usage of usages.values()) {
    let last = lengthOf(usage.path) - 1;
    for (const index of usage.kept) last = Math.max(last, index);
    while (usage.filled.has(last) && !usage.kept.has(last)) last--;
    lastStaying.set(usage, usage.kept.size === 0 ? -1 : last);
  }
  return removed.filter(({ segments }) =>
    [...listsAlong(segments, usages)].some(
      ([usage, index]) => !usage.kept.has(index) && index < (lastStaying.get(usage) ?? -1),
    ),
  );
}

/** A list cannot be put together again item by item, so its aliases get their copies before it loses any. */
export function unshareShrinkingLists<Place extends { path: readonly Segment[] }>(
  places: readonly Place[],
  isRemoved: (place: Place) => boolean,
  body: Member,
  editable: EditableTree,
): void {
  const uses = places.flatMap((place) => {
    const depth = place.path.findIndex((name) => typeof name === 'number');
    if (depth < 0) return [];
    const path = place.path.slice(0, depth);
    return [{ place, path, list: asCollection(editable.at(body, path)?.value) }];
  });
  const shrinking = new Set(uses.filter(({ place }) => isRemoved(place)).map(({ list }) => list));
  for (const { path, list } of uses) if (shrinking.has(list)) editable.openAt(body, path);
}
