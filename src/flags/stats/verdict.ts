import { counted, formatCount } from '../../catalog/wording.ts';
import { total } from './checks.ts';
import { type Findings, pValue, signedPercent } from './results.ts';

const FEWEST_CONVERSIONS = 150;
const SAMPLE_RATIO_ALPHA = 0.001;
const MOST_MIXED = 0.01;

type Verdict = Pick<Findings, 'verdict' | 'reason' | 'winner'>;
type Row = Findings['metrics'][number];

/** Below this, the normal approximation gives false alarms. */
export const hasEnough = (conversions: readonly number[]): boolean =>
  Math.max(...conversions) >= FEWEST_CONVERSIONS && Math.min(...conversions) > 0;

const hold = (reason: string): Verdict => ({ verdict: 'hold', reason, winner: null });
const wait = (reason: string): Verdict => ({ verdict: 'wait', reason, winner: null });

function sizeOf({ lift, diff, adjustedP }: Row): string {
  const change = lift === null ? `a difference of ${Number(diff?.toPrecision(3))}` : signedPercent(lift);
  return `${change}, ${pValue(adjustedP ?? 1)}`;
}

/** The first rule that fits decides. `days` have passed since the phase began. */
export function verdictOf(
  { groups, srmP, mixedUsers, metrics }: Omit<Findings, keyof Verdict | 'locales'>,
  { days, minDays }: { days: number; minDays: number },
): Verdict {
  const seen = total(groups.map(({ users }) => users)) + mixedUsers;
  const control = groups[0]?.name;
  const goals = metrics.filter(({ role }) => role === 'goal');
  const goal = goals[0]?.name;

  if (srmP < SAMPLE_RATIO_ALPHA) {
    const sizes = groups.map(({ name, users }) => `${name} ${formatCount(users)}`).join(', ');
    return hold(
      `The sample ratio does not match the weights (${sizes}; ${pValue(srmP)}), so check that every group logs its exposures.`,
    );
  }
  if (mixedUsers > seen * MOST_MIXED) {
    return hold(
      `${formatCount(mixedUsers)} of ${counted(seen, 'user')} were seen in two groups, which is over 1%, so check that every app sends the same id for a user.`,
    );
  }

  if (seen === 0) return wait('No user has seen the experiment yet.');
  if (!goal) return wait('The experiment has no goal, so give it one.');
  const conversions = groups.map((group) => group.conversions);
  if (!hasEnough(conversions)) {
    const most = Math.max(...conversions);
    return wait(
      most < FEWEST_CONVERSIONS
        ? `A verdict needs ${FEWEST_CONVERSIONS} conversions on ${goal} in one group, and the most so far is ${most}.`
        : `Nobody in ${groups[conversions.indexOf(0)]?.name} has converted on ${goal}, so check that it sends the event.`,
    );
  }

  const harm = metrics.find(({ outcome }) => outcome === 'worse');
  if (harm) return hold(`${harm.group} is worse than ${control} on the ${harm.role} ${harm.name} (${sizeOf(harm)}).`);

  const [best] = goals
    .filter(({ outcome }) => outcome === 'better')
    .sort((a, b) => Math.abs(b.diff ?? 0) - Math.abs(a.diff ?? 0));
  if (!best) return wait(`No variant differs clearly from ${control} on ${goal} after ${counted(seen, 'user')}.`);
  const win = `${best.group} beats ${control} on ${goal} (${sizeOf(best)})`;
  if (days < minDays) {
    return wait(
      `${win}, but it has run for ${Math.floor(days)} of the ${counted(minDays, 'day')} that min_days asks for.`,
    );
  }
  const guarded = metrics.length > goals.length ? ', and no guardrail is clearly worse' : '';
  return { verdict: 'ship', reason: `${win}${guarded}.`, winner: best.group };
}
