import { setImmediate } from 'node:timers/promises';
import type { Rules } from '../catalog/messages/check.ts';
import { pseudoTranslate } from '../catalog/messages/pseudo.ts';
import { withEdgesOf } from './edges.ts';
import { describeFaults, faultsOf } from './faults.ts';
import { CANCELLED } from './outcomes.ts';
import type { BatchResult, LocaleTask, Reference, Translator } from './types.ts';

/** Such a text is no example of a translation. */
export const isPseudo = ({ values }: Reference): boolean => [...values.values()].some((value) => value.includes('⟦'));

function translateLocale({ locale, gaps }: LocaleTask, rules: Rules): BatchResult {
  const result: BatchResult = { locale, done: [], failed: [], usage: { input: 0, output: 0 } };
  for (const gap of gaps) {
    const values = new Map<string, string>();
    for (const form of gap.forms) {
      const text = pseudoTranslate(gap.unit, { ...form, source: form.source.trim() }, locale, rules.glossary);
      values.set(form.key, withEdgesOf(form.source, text));
    }
    const faults = faultsOf(gap, locale, values, rules);
    if (faults.length > 0) result.failed.push({ gap, reason: describeFaults(faults) });
    else result.done.push({ gap, values });
  }
  return result;
}

export function pseudoTranslator(rules: Rules): Translator {
  return {
    origin: 'pseudo',
    estimate: () => ({ input: 0, output: 0 }),
    async run(tasks, { onBatch, signal }) {
      for (const task of tasks) {
        // Lets a signal arrive.
        await setImmediate();
        if (signal?.aborted) return CANCELLED;
        if (task.gaps.length > 0) await onBatch(translateLocale(task, rules));
      }
      return { kind: 'finished' };
    },
  };
}
