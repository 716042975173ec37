import type { Config, GlossaryTerm } from '../catalog/config/types.ts';
import { rulesOf } from '../catalog/messages/check.ts';
import type { ProjectStore } from '../store/store.ts';
import type { FillRequest } from '../sync/draft/manual.ts';
import { fillDraft } from '../sync/draft/manual.ts';
import { defaultConfig } from '../sync/pushed-rules.ts';
import { describeFaults, faultsOf, withoutDoubts } from '../translate/faults.ts';
import type { BatchResult, LocaleTask, Translator } from '../translate/types.ts';
import { findActiveDraft } from './drafts.ts';
import { findProfile } from './profiles.ts';

type Setting = { project: ProjectStore } & Pick<FillRequest, 'env' | 'signal'>;
type Choice = Pick<FillRequest, 'keys' | 'translate' | 'translatorFor'>;
type Answer = Pick<BatchResult, 'done' | 'failed'>;

const NO_TOKENS = { input: 0, output: 0 };

export async function fillActiveDraft({ project, env, signal }: Setting, id: string, choice: Choice) {
  const found = await findActiveDraft(project, id);
  const source = await findProfile(project, found.draft.source);
  const { drafted, failed, remaining, outcome } = await fillDraft(project, {
    ...found,
    ...choice,
    source,
    env,
    signal,
  });
  return { translated: drafted, failed: failed.map(({ key, reason }) => ({ key, reason })), remaining, outcome };
}

/** A translator that asks `answer` in place of the model, so that a client's model is held to the server's rules. */
const standIn = (answer: (task: LocaleTask) => Answer | undefined): Translator => ({
  origin: 'model',
  estimate: () => NO_TOKENS,
  async run(tasks, { onBatch }) {
    for (const task of tasks) {
      const result = answer(task);
      if (result) await onBatch({ ...result, locale: task.locale, usage: NO_TOKENS });
    }
    return { kind: 'finished' };
  },
});

/** Fills a draft from translation memory, and returns the tasks that the model would be given. */
export async function prepareTasks(setting: Setting, id: string, keys?: string[], limit?: number) {
  const tasks: LocaleTask[] = [];
  let config = defaultConfig();
  const translatorFor = (given: Config) => {
    config = given;
    return standIn((task) => void tasks.push(task));
  };
  const translate = limit === undefined ? {} : { limit };
  const { translated: recalled, remaining } = await fillActiveDraft(setting, id, { keys, translate, translatorFor });
  return { recalled, remaining, config, tasks };
}

interface ClientAnswers {
  keys?: string[];
  glossary?: GlossaryTerm[];
  results: { unit: string; text: string; values: { key: string; value: string }[]; failure?: string }[];
}

/** Stores what a client's model answered, for the gaps that are still open with the same source text. */
export async function recordAnswers(setting: Setting, id: string, { keys, glossary, results }: ClientAnswers) {
  const byUnit = new Map(results.map((each) => [each.unit, each]));
  const translatorFor = (config: Config) =>
    standIn(({ locale, gaps }) => {
      const rules = rulesOf(config);
      const batch: Answer = { done: [], failed: [] };
      for (const gap of gaps) {
        const given = byUnit.get(gap.unit.id);
        if (given?.text !== gap.unit.text) continue;
        const wanted = given.values.filter(({ key }) => gap.forms.some((form) => form.key === key));
        const values = new Map(wanted.map(({ key, value }) => [key, value]));
        const reason = given.failure ?? describeFaults(withoutDoubts(faultsOf(gap, locale, values, rules), rules));
        if (reason) batch.failed.push({ gap, reason });
        else batch.done.push({ gap, values });
      }
      return batch;
    });
  const translate = { limit: Number.POSITIVE_INFINITY, ...(glossary && { glossary }) };
  const { translated, failed } = await fillActiveDraft(setting, id, { keys, translate, translatorFor });
  return { translated, failed };
}
