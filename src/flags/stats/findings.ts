import type { Tallies, Tally } from '../../store/events/types.ts';
import type { Experiment, Metric } from '../schema.ts';
import { holm, sampleRatioP, total } from './checks.ts';
import { ALPHA, compare } from './compare.ts';
import type { Effect, Findings } from './results.ts';
import { hasEnough, verdictOf } from './verdict.ts';

/** Anyone can send a locale's name, so their number is bounded. */
const MOST_LOCALES = 200;

export interface Measured extends Metric {
  name: string;
  role: 'goal' | 'guardrail';
}

const where = (tallies: readonly Tally[], by: 'group' | 'locale', value: string) =>
  tallies.filter((tally) => tally[by] === value);
const usersIn = (tallies: readonly Tally[]) => total(tallies.map(({ users }) => users));

/** Each variant against the control. None is judged yet. */
function effectsOf(groups: readonly string[], metric: Measured, exposed: readonly Tally[], measured: readonly Tally[]) {
  const [control, ...variants] = groups.map((group) => {
    const [n, own] = [usersIn(where(exposed, 'group', group)), where(measured, 'group', group)];
    const sum = total(own.map((tally) => tally.sum));
    const sumSquares = metric.aggregation === 'count_users' ? undefined : total(own.map((tally) => tally.sumSquares));
    return { group, n, sum, sumSquares, mean: n > 0 ? sum / n : null, conversions: usersIn(own) };
  });
  if (!control) return [];
  return variants.map((variant): Effect => {
    const { difference, lift } = compare(control, variant) ?? {};
    // A guardrail is often a rare event, such as an error, and must be able to object while it is.
    const isJudged =
      difference && (metric.role === 'guardrail' || hasEnough([control.conversions, variant.conversions]));
    return {
      group: variant.group,
      controlMean: control.mean,
      mean: variant.mean,
      diff: difference?.value ?? null,
      lift: lift?.value ?? null,
      interval: lift?.interval ?? null,
      p: difference?.p ?? null,
      sequentialP: difference?.sequentialP ?? null,
      adjustedP: null,
      outcome: isJudged ? 'unclear' : 'too_few',
    };
  });
}

/** Gives each effect of one family its outcome. Guardrails are not adjusted, which would make harm harder to see. */
function judged<Row extends Effect>(family: readonly Row[], { role, better }: Measured): Row[] {
  // A small sample's p cannot be trusted, so it must not ease the test of the others.
  const plain = family.map(({ outcome, sequentialP }) => (outcome === 'too_few' ? 1 : (sequentialP ?? 1)));
  const adjusted = role === 'goal' ? holm(plain) : plain;
  return family.map((row, index) => {
    if (row.diff === null || row.outcome === 'too_few') return row;
    const adjustedP = adjusted[index] ?? 1;
    if (adjustedP >= ALPHA) return { ...row, adjustedP };
    return { ...row, adjustedP, outcome: row.diff > 0 === (better === 'higher') ? 'better' : 'worse' };
  });
}

function byLocale(groups: readonly string[], goal: Measured, exposed: readonly Tally[], measured: readonly Tally[]) {
  const sizes = new Map<string, number>();
  for (const { locale, users } of exposed) if (locale) sizes.set(locale, (sizes.get(locale) ?? 0) + users);
  const rows = [...sizes]
    .sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1))
    .slice(0, MOST_LOCALES)
    .flatMap(([locale, users]) =>
      effectsOf(groups, goal, where(exposed, 'locale', locale), where(measured, 'locale', locale)).map((effect) => ({
        locale,
        users,
        ...effect,
      })),
    );
  return judged(rows, goal);
}

/** What an experiment's tallies show. `tallies.measures` is in the order of `measured`. */
export function findingsOf(
  experiment: Pick<Experiment, 'groups' | 'min_days'>,
  measured: readonly Measured[],
  { exposed, mixedUsers, measures }: Tallies,
  days: number,
): Findings {
  const names = experiment.groups.map(({ name }) => name);
  const goal = measured.find(({ role }) => role === 'goal');
  const converted = (goal && measures[measured.indexOf(goal)]) ?? [];
  const groups = names.map((name) => ({
    name,
    users: usersIn(where(exposed, 'group', name)),
    conversions: usersIn(where(converted, 'group', name)),
  }));
  const metrics = measured.flatMap((metric, index) =>
    judged(effectsOf(names, metric, exposed, measures[index] ?? []), metric).map((effect) => ({
      name: metric.name,
      role: metric.role,
      ...effect,
    })),
  );
  const weights = experiment.groups.map(({ weight }) => weight);
  const srmP = sampleRatioP(
    groups.map(({ users }) => users),
    weights,
  );
  const figures = { srmP, groups, mixedUsers, metrics };
  return {
    ...verdictOf(figures, { days, minDays: experiment.min_days }),
    ...figures,
    locales: goal ? byLocale(names, goal, exposed, converted) : [],
  };
}
