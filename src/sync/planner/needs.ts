import type { Config } from '../../catalog/config/types.ts';
import { keyMatcher } from '../../catalog/glob.ts';
import { rulesOf } from '../../catalog/messages/check.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { inseparable } from '../../translate/arrays.ts';
import { gapFinder, valuesOf } from '../../translate/gaps.ts';
import { buildMemory, earlierReference } from '../../translate/memory.ts';
import type { Gap, Reference } from '../../translate/types.ts';
import { type Bar, isBarred } from './bars.ts';
import { withCopiedItems } from './list-items.ts';
import type { Need, NeedGroup, Translation } from './types.ts';

export interface Terms {
  config: Config;
  now: number;
  /** Whether a unit's source is new or changed. */
  isRecent(unit: Unit): boolean;
  /** Narrows the run to some units, and the lists that they are in. */
  wants?(unit: Unit, locale: string): boolean;
  /** Asked only about units that have a gap. */
  barOf?(unit: Unit, locale: string): Bar | undefined;
}

/** Whether one of the globs names a unit, by one of its keys or as a plural group. */
export function unitMatcher(globs: readonly string[]): (unit: Unit) => boolean {
  const matches = keyMatcher(globs);
  return ({ entries, plural }) =>
    entries.some(({ key }) => matches(key)) || (plural !== undefined && matches(plural.base));
}

/** Tells what the config keeps machines off: an overlay's strings, and ignored keys. */
export function notToDraft({ ignore, overlays }: Pick<Config, 'ignore' | 'overlays'>) {
  const isIgnored = keyMatcher(ignore);
  return (locale: string, unit: Unit | undefined): boolean =>
    Boolean(overlays?.[locale] || unit?.entries.some(({ key }) => isIgnored(key)));
}

/** The merged translations. A stale one stands for the text that it was made for. */
export function referencesIn(translations: readonly Translation<unknown>[]): Reference[] {
  return translations.flatMap(({ unit, merged, mergedStaleFrom }) => {
    if (mergedStaleFrom !== undefined) return earlierReference(unit, mergedStaleFrom, merged(unit.id)) ?? [];
    const values = unit.translatable ? valuesOf(unit, merged) : undefined;
    return values?.size ? { unit, values } : [];
  });
}

/** The translations that a draft or an edit has in hand. */
export function unreviewedIn(translations: readonly Translation<unknown>[]): Reference[] {
  return translations.flatMap(({ unit, get, pending }) => {
    const values = pending && unit.translatable ? valuesOf(unit, get) : undefined;
    return values?.size ? { unit, values } : [];
  });
}

function memoryOf(locale: string, translations: readonly Translation<unknown>[], texts: Set<string>, config: Config) {
  const alike = translations.filter(
    ({ unit, mergedStaleFrom }) => texts.has(unit.text) || mergedStaleFrom !== undefined,
  );
  return buildMemory(
    locale,
    referencesIn(alike),
    rulesOf(config),
    alike.map(({ unit }) => unit),
  );
}

/** What one locale lacks and may have drafted, in source order, with what memory can answer. */
export function findNeeds<Place>(translations: readonly Translation<Place>[], terms: Terms): NeedGroup<Place>[] {
  // An overlay holds only what differs from its parent, which is for a person to say.
  if (terms.config.overlays?.[translations[0]?.locale ?? '']) return [];
  const findGap = gapFinder(terms.config);
  const open = translations.flatMap(({ unit, locale, place, get, staleFrom, pending }) => {
    // A plural group that someone has begun gets its other forms, or it would be proposed broken.
    if (pending && !(unit.plural && pending === 'proposed')) return [];
    const gap = findGap(unit, locale, get, pending ? undefined : staleFrom);
    const bar = gap && terms.barOf?.(unit, locale);
    if (!gap || isBarred(bar, terms.now)) return [];
    return { gap, locale, place, isBackfill: !terms.isRecent(unit) && bar?.kind !== 'asked' };
  });
  if (!open[0]) return [];

  const recall = memoryOf(open[0].locale, translations, new Set(open.map(({ gap }) => gap.unit.text)), terms.config);
  const groups = inseparable(open, ({ gap }) => gap.unit)
    .filter((group) => group.some(({ gap, locale }) => terms.wants?.(gap.unit, locale) ?? true))
    .map((group) => {
      const isBackfill = group.every((need) => need.isBackfill);
      return group.map((need) => ({ ...need, isBackfill, recalled: recall(need.gap) }));
    });
  return withCopiedItems(groups, translations, terms.config);
}

/** Gives the function that joins each of the translator's answers to the need that it is for. */
export function placer<Place>(needs: readonly Need<Place>[]) {
  const byGap = new Map(needs.map((need) => [need.gap, need]));
  return <Answer extends { gap: Gap }>(answers: readonly Answer[]) =>
    answers.flatMap((answer) => {
      const need = byGap.get(answer.gap);
      return need ? { ...answer, ...need } : [];
    });
}
