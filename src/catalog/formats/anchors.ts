/**
 * For each new name, what it is written after: the nearest name before it in the source that the file has, or else
 * `first`. Names that the source lacks follow `last`. The result is in the order of writing.
 */
export function anchorsOf<Anchor>(
  added: ReadonlySet<string> | ReadonlyMap<string, unknown>,
  sourceOrder: Iterable<string>,
  present: ReadonlyMap<string, Anchor>,
  { first, last }: { first?: Anchor; last: Anchor | undefined },
): Map<string, Anchor | undefined> {
  const anchors = new Map<string, Anchor | undefined>();
  let anchor = first;
  for (const name of sourceOrder) {
    if (added.has(name)) anchors.set(name, anchor);
    else anchor = present.get(name) ?? anchor;
  }
  for (const name of added.keys()) if (!anchors.has(name)) anchors.set(name, last);
  return anchors;
}
