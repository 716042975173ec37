import type { Rules } from '../../catalog/messages/check.ts';
import { withEdgesOf } from '../edges.ts';
import { describeFaults, faultsOf, withoutDoubts } from '../faults.ts';
import type { BatchResult, Gap, Values } from '../types.ts';
import { type Answer, type Batch, type BatchItem, splitBatch } from './batches.ts';
import type { Prompt } from './prompt.ts';
import type { Reply } from './reply.ts';

/** What a reply achieved, and the batches that it leaves to do. */
export interface AppliedReply {
  result: BatchResult;
  again: Batch[];
}

/** How many answers a string may have before it is given up. */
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

/** Halves a batch whose reply was unusable, until the string that causes it is alone and can be marked as failed. */
function narrowDown(
  batch: Batch,
  kind: keyof typeof USELESS,
  giveUp: (item: BatchItem, reason: string) => void,
): Batch[] {
  const [item, ...others] = batch.items;
  if (!item || others.length > 0) return splitBatch(batch, Math.ceil(batch.items.length / 2));
  const attempts = item.attempts + 1;
  // The examples beside it may have been the cause.
  if (attempts < USELESS[kind].attempts) return [{ ...batch, items: [{ ...item, attempts }], isBare: true }];
  giveUp(item, USELESS[kind].reason);
  return [];
}

export function applyReply(batch: Batch, { ids }: Prompt, reply: Reply, rules: Rules): AppliedReply {
  const { locale, items } = batch;
  const result: BatchResult = { locale, done: [], failed: [], usage: reply.usage };
  const retries: BatchItem[] = [];
  const isUsable = ({ faults }: Answer) => withoutDoubts(faults, rules).length === 0;
  const judge = (gap: Gap, texts: Answer['texts']): Answer => {
    const values = valuesFor(gap, texts);
    return { texts, values, faults: faultsOf(gap, locale, values, rules) };
  };

  function accept({ gap: asked, duplicates }: BatchItem, given: Answer): void {
    for (const gap of [asked, ...duplicates]) {
      const answer = gap === asked ? given : judge(gap, given.texts);
      const warning = describeFaults(answer.faults);
      if (isUsable(answer)) result.done.push({ gap, values: answer.values, ...(warning && { warning }) });
      else retries.push({ gap, duplicates: [], attempts: 0 });
    }
  }

  /** An earlier answer that only the glossary doubted is better than none. */
  function giveUp(item: BatchItem, reason: string): void {
    if (item.rejected && isUsable(item.rejected)) accept(item, item.rejected);
    else for (const gap of [item.gap, ...item.duplicates]) result.failed.push({ gap, reason });
  }

  const narrowed = reply.kind === 'translations' ? [] : narrowDown(batch, reply.kind, giveUp);
  for (const item of items) {
    if (reply.kind !== 'translations') break;
    const answer = judge(
      item.gap,
      item.gap.forms.map((form) => reply.texts.get(ids.get(form) ?? '')),
    );
    const attempts = item.attempts + 1;
    const isLast = attempts >= ATTEMPTS || (item.rejected !== undefined && isUsable(item.rejected));
    const wasReminded = item.rejected?.faults.some(({ code }) => code === 'glossary');
    if (answer.faults.length === 0 || (isUsable(answer) && (isLast || wasReminded))) accept(item, answer);
    else if (isLast) giveUp(item, describeFaults(answer.faults));
    else retries.push({ ...item, attempts, rejected: answer });
  }
  return { result, again: retries.length > 0 ? [...narrowed, { ...batch, items: retries }] : narrowed };
}
