import { mayBeBlank } from '../../catalog/messages/forms.ts';
import { type CheckContext, findingsFor, firstError } from '../release/judge.ts';
import type { Value } from './changed-side.ts';
import type { Comparison, Difference } from './compare.ts';
import type { Change, Skip, Transfer } from './protocol.ts';

type Side = 'local' | 'hosted';

export interface TransferRules {
  /** The sending side. */
  from: Side;
  prune: boolean;
  force: boolean;
}

export type Planned = Change & Pick<Difference, 'pair' | 'committed'>;

const MESSAGES = {
  local: {
    newer: 'The hosted value is newer. Pull it, or replace it with --force.',
    conflict: 'It changed both here and in the profile. Push with --force to keep yours, or pull with --force.',
    deleted: 'The files no longer have it. Delete it from the profile with --prune.',
    empty: 'It is empty here, so the hosted value stays. Send it with --force.',
  },
  hosted: {
    newer: 'The local value is newer. Push it, or replace it with --force.',
    conflict: 'It changed both here and in the profile. Pull with --force to take theirs, or push with --force.',
    deleted: 'The profile no longer has it. Delete it from the file with --prune.',
    empty: 'The hosted value is empty, so the local one stays. Take it with --force.',
  },
} as const;

type Verdict = 'send' | 'ignore' | keyof (typeof MESSAGES)[Side];

const other = (side: Side): Side => (side === 'local' ? 'hosted' : 'local');

function verdictOn(
  difference: Difference,
  { from, prune, force }: TransferRules,
  isGap: (value: Value) => boolean,
): Verdict {
  const [before, after] = [difference[other(from)], difference[from]];
  // An empty translation in a file would show as a blank, where a missing one falls back to the source.
  if (isGap(after) && before === null) return from === 'local' ? 'send' : 'ignore';
  if (isGap(after) && !force) return 'empty';
  if (after === null && !prune && difference.changedSide === from) return 'deleted';
  if (after === null) return prune && (force || difference.changedSide === from) ? 'send' : lagging(difference, from);
  return force || difference.changedSide === from || isGap(before) ? 'send' : lagging(difference, from);
}

const lagging = ({ changedSide }: Difference, from: Side): Verdict =>
  changedSide === other(from) ? 'newer' : 'conflict';

/** The changes for the receiving side. What it leaves out, and why, goes into `transfer`. */
export function decide(
  comparison: Comparison,
  checkContext: CheckContext,
  rules: TransferRules,
  transfer: Transfer,
): Planned[] {
  const { profile, locale } = comparison;
  const to = other(rules.from);
  const leave = (key: string, reason: Skip['reason'], message: string) =>
    transfer.skipped.push({ profile, key, reason, message });
  transfer.unchanged += comparison.unchanged;
  transfer.errors.push(...comparison.errors);

  const planned = new Map<string, Planned>();
  for (const difference of comparison.differences) {
    const { key, pair, committed, renamedTo } = difference;
    const unit = checkContext.sources.find(key)?.unit;
    const needsText = locale !== checkContext.sourceLocale && (!unit || (unit.translatable && !mayBeBlank(key, unit)));
    const verdict = verdictOn(difference, rules, (value) => needsText && value === '');
    if (verdict === 'send') {
      planned.set(key, { profile, key, before: difference[to], after: difference[rules.from], pair, committed });
    } else if (renamedTo && (verdict === 'newer' || verdict === 'conflict')) {
      const cause = `It was renamed to "${renamedTo}", which has a newer value.`;
      leave(key, verdict, `${cause} Update your checkout, or push with --force to keep yours.`);
    } else if (verdict !== 'ignore') leave(key, verdict, MESSAGES[rules.from][verdict]);
  }

  // Each message is judged as the receiving side would have it, so a plural's forms stand or fall together.
  const get = (key: string) =>
    (planned.has(key) ? planned.get(key)?.after : comparison.values[to].get(key)) ?? undefined;
  return [...planned.values()].filter(({ key, pair }) => {
    const error = firstError(
      findingsFor(checkContext, locale, { key, chunk: pair?.source.fileGroup.chunk ?? 'index' }, get),
    );
    if (error !== null) leave(key, 'broken', error);
    return error === null;
  });
}

/** Notes that both sides now have the change's value. */
export function agree({ agreed }: Pick<Comparison, 'agreed'>, { key, after, committed }: Planned): void {
  if (after === null) agreed.delete(key);
  else agreed.set(key, [after, committed]);
}
