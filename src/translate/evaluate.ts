import { createHash } from 'node:crypto';
import type { Config } from '../catalog/config/types.ts';
import { checkUnit, rulesOf } from '../catalog/messages/check.ts';
import { chrF } from './chrf.ts';
import { gapFinder } from './gaps.ts';
import { isPseudo } from './pseudo.ts';
import type { BatchResult, Gap, LocaleTask, Values } from './types.ts';

/** A task made of translations that the locale has, and what they are. */
export interface Trial {
  task: LocaleTask;
  hidden: ReadonlyMap<Gap, Values>;
}

const WORST = 10;

/**
 * Turns a sample of a locale's sound translations into gaps. A key's place in the draw depends only on the seed and its
 * name, so the sample barely changes as the project grows. Other translations of the same texts are hidden with them.
 */
export function hideSample(known: Omit<LocaleTask, 'gaps'>, config: Config, size: number, seed: number): Trial {
  const { locale, references } = known;
  const [findGap, rules] = [gapFinder(config), rulesOf(config)];
  const candidates = references.flatMap((reference, position) => {
    const { unit, values, isEarlier } = reference;
    const get = (key: string) => values.get(key);
    const gap = isEarlier || isPseudo(reference) ? undefined : findGap(unit, locale, () => undefined);
    if (!gap?.forms.every(({ key }) => values.has(key))) return [];
    if (checkUnit(unit, locale, get, rules).some(({ severity }) => severity === 'error')) return [];
    return { gap, values, position, draw: createHash('sha256').update(`${seed} ${unit.id}`).digest('hex') };
  });
  const sample = candidates
    .sort((a, b) => a.draw.localeCompare(b.draw, 'en'))
    .slice(0, size)
    .sort((a, b) => a.position - b.position);
  const texts = new Set(sample.map(({ gap }) => gap.unit.text));
  const shown = references.filter(({ unit }) => !texts.has(unit.text));
  return {
    task: { ...known, gaps: sample.map(({ gap }) => gap), references: shown },
    hidden: new Map(sample.map(({ gap, values }) => [gap, values])),
  };
}

const rounded = (score: number) => Math.round(score * 100) / 100;

/** Compares drafts with what was hidden. A string that failed counts as an empty draft, so failing gains nothing. */
export function scoreTrial({ task, hidden }: Trial, batches: readonly BatchResult[]) {
  const failed = batches.flatMap((batch) => batch.failed);
  const drafts = new Map(batches.flatMap(({ done }) => done.map(({ gap, values }) => [gap, values] as const)));
  const pairsOf = (gap: Gap) =>
    gap.forms.map(({ key, source }) => ({
      key,
      source,
      reference: hidden.get(gap)?.get(key)?.normalize() ?? '',
      draft: drafts.get(gap)?.get(key)?.normalize() ?? '',
    }));
  const drafted = task.gaps.filter((gap) => drafts.has(gap)).map(pairsOf);
  const differs = ({ draft, reference }: { draft: string; reference: string }) => draft !== reference;
  const sum = (name: 'input' | 'output') => batches.reduce((total, { usage }) => total + usage[name], 0);
  return {
    sampled: task.gaps.length,
    scored: drafted.length + failed.length,
    failed: failed.length,
    chrF: rounded(chrF([...drafted.flat(), ...failed.flatMap(({ gap }) => pairsOf(gap))])),
    exact: drafted.filter((pairs) => !pairs.some(differs)).length,
    usage: { input: sum('input'), output: sum('output') },
    worst: drafted
      .flat()
      .filter(differs)
      .map((pair) => ({ ...pair, chrF: rounded(chrF([pair])) }))
      .sort((a, b) => a.chrF - b.chrF)
      .slice(0, WORST),
    failures: failed.map(({ gap, reason }) => ({ key: gap.unit.id, message: reason })),
  };
}
