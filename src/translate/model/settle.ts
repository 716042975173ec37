import type { Rules } from '../../catalog/messages/check.ts';
import { withEdgesOf } from '../edges.ts';
import { describeFaults, faultsOf } from '../faults.ts';
import type { BatchResult, Gap, Values } from '../types.ts';
import type { Batch, Item } from './batches.ts';
import type { Prompt } from './prompt.ts';
import type { Reply } from './reply.ts';

/** What a reply achieved, and the lists of items to ask about next. */
export interface Settlement {
  result: BatchResult;
  again: (readonly Item[])[];
}

/** With a session's four tries for each, a string that is alone costs at most twelve requests. */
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

const failuresOf = ({ gap, twins }: Item, reason: string) => [gap, ...twins].map((gap) => ({ gap, reason }));

export function settle({ locale, items }: Batch, { ids }: Prompt, reply: Reply, rules: Rules): Settlement {
  const result: BatchResult = { locale, done: [], failed: [], usage: reply.usage };
  const retries: Item[] = [];

  if (reply.kind !== 'translations') {
    // Any one string may be the cause, so none is blamed until it is alone.
    const half = Math.ceil(items.length / 2);
    if (items.length > 1) return { result, again: [items.slice(0, half), items.slice(half)] };
    const { attempts, reason } = USELESS[reply.kind];
    for (const item of items) {
      if (item.attempts + 1 < attempts) retries.push({ ...item, attempts: item.attempts + 1 });
      else result.failed.push(...failuresOf(item, reason));
    }
    return { result, again: retries.length > 0 ? [retries] : [] };
  }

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
    for (const gap of item.twins) {
      const { values, faults } = judge(gap);
      if (faults.length === 0) result.done.push({ gap, values });
      else retries.push({ gap, twins: [], attempts: 0 });
    }
  }
  return { result, again: retries.length > 0 ? [retries] : [] };
}
