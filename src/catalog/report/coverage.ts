import { fileId } from '../config/file-place.ts';
import { isMarked } from '../messages/marked.ts';
import type { Unit } from '../messages/types.ts';
import { isCovered, type Pair } from './files.ts';
import type { Coverage, StaleUnits } from './types.ts';

/** What one target file still needs, of the `total` units that its source has to translate. */
export interface Gaps {
  total: number;
  missing: Unit[];
  stale: Unit[];
}

function gapsOf(pair: Pair, stale: StaleUnits): Gaps {
  const { source, target } = pair;
  const outdated = stale.get(fileId(target));
  const gaps: Gaps = { total: 0, missing: [], stale: [] };
  for (const unit of source.index.units) {
    if (!unit.translatable) continue;
    gaps.total++;
    if (!isCovered(pair, unit)) gaps.missing.push(unit);
    else if (outdated?.has(unit.id) || (target.hasMarks && isMarked(unit, target.entries))) gaps.stale.push(unit);
  }
  return gaps;
}

export interface CountedPair extends Pair {
  gaps: Gaps;
}

export function withGaps(pairs: readonly Pair[], stale: StaleUnits): CountedPair[] {
  return pairs.map((pair) => ({ ...pair, gaps: gapsOf(pair, stale) }));
}

export function coverageOf(pairs: readonly CountedPair[]): Coverage {
  const sum = (count: (gaps: Gaps) => number) => pairs.reduce((total, { gaps }) => total + count(gaps), 0);
  const total = sum((gaps) => gaps.total);
  const missing = sum((gaps) => gaps.missing.length);
  return { total, translated: total - missing, missing, stale: sum((gaps) => gaps.stale.length) };
}
