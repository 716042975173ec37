import { isTranslated } from '../messages/forms.ts';
import type { Unit } from '../messages/types.ts';
import type { Contents, Pair, SourceCatalog } from './files.ts';
import type { Coverage, StaleUnits } from './types.ts';

/** What one target file still needs, of the `total` units that its source has to translate. */
export interface Gaps {
  total: number;
  missing: Unit[];
  stale: Unit[];
}

function gapsOf(source: SourceCatalog, target: Contents, stale: StaleUnits): Gaps {
  const outdated = stale.get(target.path);
  const gaps: Gaps = { total: 0, missing: [], stale: [] };
  for (const unit of source.index.units) {
    if (!unit.translatable) continue;
    gaps.total++;
    if (!isTranslated(unit, target.locale, target.get)) gaps.missing.push(unit);
    else if (outdated?.has(unit.id)) gaps.stale.push(unit);
  }
  return gaps;
}

export interface CountedPair extends Pair {
  gaps: Gaps;
}

export function withGaps(pairs: readonly Pair[], stale: StaleUnits): CountedPair[] {
  return pairs.map(({ source, target }) => ({ source, target, gaps: gapsOf(source, target, stale) }));
}

export function coverageOf(pairs: readonly CountedPair[]): Coverage {
  const sum = (count: (gaps: Gaps) => number) => pairs.reduce((total, { gaps }) => total + count(gaps), 0);
  const total = sum((gaps) => gaps.total);
  const missing = sum((gaps) => gaps.missing.length);
  return { total, translated: total - missing, missing, stale: sum((gaps) => gaps.stale.length) };
}
