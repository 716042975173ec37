import type { Rules } from '../../catalog/messages/check.ts';
import { withEdgesOf } from '../edges.ts';
import { describeFaults, faultsOf } from '../faults.ts';
import type { BatchResult, Gap, Values } from '../types.ts';
import type { Batch, BatchItem } from './batches.ts';
import type { Prompt } from './prompt.ts';
import type { Reply } from './reply.ts';

/** What a reply achieved, and the batches that it leaves to do. */
export interface AppliedReply {
  result: BatchResult;
  again: Batch[];
}

/** With the gate's four tries for each, a string that is alone costs at most twelve requests. */
const ATTEMPTS = 3;

const USELESS = {
  'cut-off': { attempts: 2, reason: 'The reply was cut off. If the string is very long, split it.' },
  refused: { attempts: 2, reason: 'The model refused it. Translate it by hand, or list it under ignore.' },
  unreadable: { attempts: ATTEMPTS, reason: 'The reply was not the JSON that was asked for.' },
};

function valuesFor(gap: Gap, answers: readonly (string | undefined)[]): Values {
  const values = new Map<string, string>();
  for (const [index, { key, source }] of gap.forms.entries()) {
    const answer = answers[index];
    if (answer !== undefined) values.set(key, withEdgesOf(source, answer));
  }
  return values;
}

const failuresOf = ({ gap, duplicates }: BatchItem, reason: string) =>
  [gap, ...duplicates].map((gap) => ({ gap, reason }));

/** Halves a batch whose reply was unusable, until the string that causes it is alone and can be marked as failed. */
function narrowDown(batch: Batch, result: BatchResult, kind: keyof typeof USELESS): Batch[] {
  const [item, ...others] = batch.items;
  if (!item || others.length > 0) {
    const half = Math.ceil(batch.items.length / 2);
    return [batch.items.slice(0, half), batch.items.slice(half)].map((items) => ({ ...batch, items }));
  }
  const attempts = item.attempts + 1;
  if (attempts < USELESS[kind].attempts) {
    // The examples beside it may have been the cause.
    return [{ ...batch, items: [{ ...item, attempts }], examples: { references: [], corrections: [] } }];
  }
  result.failed.push(...failuresOf(item, USELESS[kind].reason));
  return [];
}

export function applyReply(batch: Batch, { ids }: Prompt, reply: Reply, rules: Rules): AppliedReply {
  const { locale, items } = batch;
  const result: BatchResult = { locale, done: [], failed: [], usage: reply.usage };
  if (reply.kind !== 'translations') return { result, again: narrowDown(batch, result, reply.kind) };

  const retries: BatchItem[] = [];
  for (const item of items) {
    const answers = item.gap.forms.map((form) => reply.texts.get(ids.get(form) ?? ''));
    const judge = (gap: Gap) => {
      const values = valuesFor(gap, answers);
      return { values, faults: faultsOf(gap, locale, values, rules) };
    };
    const verdict = judge(item.gap);
    const attempts = item.attempts + 1;
    if (verdict.faults.length > 0) {
      if (attempts < ATTEMPTS) retries.push({ ...item, attempts, rejected: verdict });
      else result.failed.push(...failuresOf(item, describeFaults(verdict.faults)));
      continue;
    }
    result.done.push({ gap: item.gap, values: verdict.values });
    for (const gap of item.duplicates) {
      const { values, faults } = judge(gap);
      if (faults.length === 0) result.done.push({ gap, values });
      else retries.push({ gap, duplicates: [], attempts: 0 });
    }
  }
  return { result, again: retries.length > 0 ? [{ ...batch, items: retries }] : [] };
}
