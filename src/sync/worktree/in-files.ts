import { fileId } from '../../catalog/config/file-place.ts';
import { isMarked, MARKED } from '../../catalog/messages/marked.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import type { Pair, SourceCatalog } from '../../catalog/report/files.ts';
import type { StaleUnits } from '../../catalog/report/types.ts';
import type { Translation } from '../planner/types.ts';

/** One locale's files, as the planner reads them. A file that cannot be read gives nothing. */
export function translationsIn(
  pairs: readonly Pair[],
  stale: StaleUnits,
  unitsOf = (source: SourceCatalog): Iterable<Unit> => source.index.units,
): Translation<Pair>[] {
  return pairs.flatMap((place) => {
    const { locale, get, state, entries } = place.target;
    const outdated = stale.get(fileId(place.target));
    return [...(state === 'unreadable' ? [] : unitsOf(place.source))].map((unit) => {
      const staleFrom = outdated?.get(unit.id) ?? (isMarked(unit, entries) ? MARKED : undefined);
      const pending = place.isInSibling?.(unit) ? ('elsewhere' as const) : undefined;
      return { unit, locale, place, get, staleFrom, merged: get, mergedStaleFrom: staleFrom, pending };
    });
  });
}
