import type { Finding } from '../../catalog/finding.ts';
import { groupBy } from '../../catalog/group.ts';
import { rulesOf } from '../../catalog/messages/check.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { type Pair, readLocale, type SourceCatalog } from '../../catalog/report/files.ts';
import type { StaleUnits } from '../../catalog/report/types.ts';
import type { Workspace } from '../../git/worktree/workspace.ts';
import { inseparable } from '../../translate/arrays.ts';
import { gapFinder, valuesOf } from '../../translate/gaps.ts';
import { buildMemory, earlierReference } from '../../translate/memory.ts';
import type { Gap, LocaleTask, Reference } from '../../translate/types.ts';
import { type Fill, fillOf } from './writer.ts';

/** A gap in one file. */
export interface Need {
  pair: Pair;
  gap: Gap;
}

export interface Scope {
  sources: readonly SourceCatalog[];
  stale: StaleUnits;
  wants(unit: Unit): boolean;
}

export interface LocalePlan {
  fromMemory: Fill[];
  /** What is left for a provider. The needs in one list go together or not at all. */
  needs: Need[][];
  unreadable: Finding[];
}

function referencesIn(
  pairs: readonly Pair[],
  stale: StaleUnits,
  units = (source: SourceCatalog) => source.index.units,
) {
  return pairs.flatMap(({ source, target }) =>
    units(source).flatMap((unit): Reference[] => {
      if (!unit.translatable || stale.get(target.path)?.has(unit.id)) return [];
      const values = valuesOf(unit, target.get);
      return values.size > 0 ? [{ unit, values }] : [];
    }),
  );
}

export function planLocale(workspace: Workspace, { sources, stale, wants }: Scope, locale: string): LocalePlan {
  const findGap = gapFinder(workspace.config);
  const pairs = readLocale(workspace, sources, locale);
  const unreadable = pairs.flatMap(({ target }) => (target.state === 'unreadable' ? target.findings : []));
  const groups = pairs.flatMap((pair) => {
    const { path, get, state } = pair.target;
    if (state === 'unreadable') return [];
    const needs = pair.source.index.units.flatMap((unit) => {
      const gap = findGap(unit, locale, get, stale.get(path)?.get(unit.id));
      return gap ? { pair, gap } : [];
    });
    return inseparable(needs, ({ gap }) => gap.unit).filter((group) => group.some(({ gap }) => wants(gap.unit)));
  });

  const texts = new Set(groups.flat().map(({ gap }) => gap.unit.text));
  const references = referencesIn(pairs, stale, ({ index }) => index.units.filter(({ text }) => texts.has(text)));
  const earlier = pairs.flatMap(({ source, target }) =>
    [...(stale.get(target.path) ?? [])].flatMap(([id, text]) => {
      const unit = source.index.unitOf(id);
      return (unit && earlierReference(unit, text, target.get(id))) ?? [];
    }),
  );
  const recall = buildMemory(locale, [...references, ...earlier], rulesOf(workspace.config));
  const plan: LocalePlan = { fromMemory: [], needs: [], unreadable };
  for (const group of groups) {
    const fills = group.flatMap((need) => {
      const values = recall(need.gap);
      return values ? fillOf(need, 'memory', values) : [];
    });
    if (fills.length === group.length) plan.fromMemory.push(...fills);
    else plan.needs.push(group);
  }
  return plan;
}

/** At most `limit` needs: first those for source strings that are new or changed, then the older gaps. */
export function withinLimit(groups: readonly Need[][], limit: number, recent: ReadonlySet<Unit>): Need[] {
  const byAge = groupBy(groups, (group) => group.some(({ gap }) => recent.has(gap.unit)));
  let room = limit;
  const fits = ({ length }: Need[]) => {
    if (length > room) return false;
    room -= length;
    return true;
  };
  return [true, false].flatMap((isRecent) => byAge.get(isRecent)?.filter(fits).flat() ?? []);
}

export function tasksFor(workspace: Workspace, { sources, stale }: Scope, needs: readonly Need[]): LocaleTask[] {
  return [...groupBy(needs, ({ pair }) => pair.target.locale)].map(([locale, own]) => ({
    locale,
    gaps: own.map(({ gap }) => gap),
    // Only the model asks for these, and then for one locale at a time.
    get references() {
      return referencesIn(readLocale(workspace, sources, locale), stale);
    },
    corrections: [],
  }));
}
