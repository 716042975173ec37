import { z } from 'zod';
import type { Caller } from '../../access/caller.ts';
import type { Config } from '../../catalog/config/types.ts';
import { rulesOf } from '../../catalog/messages/check.ts';
import { defaultConfig, type FillRequest, fillDraft } from '../../sync/draft/manual.ts';
import { describeFaults, faultsOf } from '../../translate/faults.ts';
import type { BatchResult, LocaleTask, Translator } from '../../translate/types.ts';
import { assertActive, translateDraft } from './draft-actions.ts';
import { draftRef, findDraft } from './draft-view.ts';
import { operation } from './operation.ts';
import { findProfile, keyName, keyValue, text } from './shared.ts';
import { glossaryTerm, jobSettings, localeTask, wireTask } from './translation-job.ts';

const { keys, limit } = translateDraft.input.shape;
const NO_TOKENS = { input: 0, output: 0 };

/** Fills a draft as the server would, with `answer` standing in for the model, so that the same rules hold. */
async function fillThrough(
  { project, env }: Caller,
  id: string,
  request: Pick<FillRequest, 'keys' | 'translate'>,
  answer: (task: LocaleTask, config: Config) => Pick<BatchResult, 'done' | 'failed'> | undefined,
) {
  const found = await findDraft(project, id);
  assertActive(found);
  let config = defaultConfig();
  const translator: Translator = {
    origin: 'model',
    estimate: () => NO_TOKENS,
    async run(tasks, { onBatch }) {
      for (const task of tasks) {
        const result = answer(task, config);
        if (result) await onBatch({ ...result, locale: task.locale, usage: NO_TOKENS });
      }
      return { kind: 'finished' };
    },
  };
  const translatorFor = (given: Config) => {
    config = given;
    return translator;
  };
  const source = await findProfile(project, found.draft.source);
  const filled = await fillDraft(project, { ...found, ...request, source, env, translatorFor });
  return { ...filled, config };
}

export const prepareTranslation = operation({
  name: 'prepare-translation',
  summary:
    'For a client that calls the model itself: fill a draft from translation memory, and get what is left to do.',
  scope: 'write',
  route: { method: 'POST', path: '/v1/drafts/{id}/prepare' },
  idempotent: true,
  input: z.strictObject({ id: draftRef, keys, limit }),
  output: z.object({
    recalled: z.int().describe('Strings that translation memory filled'),
    remaining: z.int(),
    settings: jobSettings,
    tasks: z.array(wireTask),
  }),
  async run(context, { id, keys, limit }) {
    const tasks: z.output<typeof wireTask>[] = [];
    const translate = limit === undefined ? {} : { limit };
    const { drafted, remaining, config } = await fillThrough(context, id, { keys, translate }, (task) => {
      tasks.push(localeTask.encode(task));
      return undefined;
    });
    return { recalled: drafted, remaining, settings: jobSettings.parse(config), tasks };
  },
});

const result = z.strictObject({
  unit: keyName,
  text: z.string().describe('The source that it was made for'),
  values: z.array(z.strictObject({ key: keyName, value: keyValue })).max(20),
  failure: text.min(1).max(2000).optional().describe('Why the model gave no values'),
});

export const recordTranslations = operation({
  name: 'record-translations',
  summary:
    "Store a model's values in a draft. They are checked again, and dropped where the source or a person moved on.",
  scope: 'write',
  route: { method: 'POST', path: '/v1/drafts/{id}/translations' },
  idempotent: true,
  input: z.strictObject({
    id: draftRef,
    keys,
    glossary: z.array(glossaryTerm).max(1000).optional().describe('The glossary that the model was given'),
    results: z.array(result).max(5000).default([]),
  }),
  output: z.object({ translated: z.int(), failed: z.array(z.object({ key: z.string(), reason: z.string() })) }),
  async run(context, { id, keys, glossary, results }) {
    const byUnit = new Map(results.map((each) => [each.unit, each]));
    const translate = { limit: Number.POSITIVE_INFINITY, ...(glossary && { glossary }) };
    const { drafted, failed } = await fillThrough(context, id, { keys, translate }, ({ locale, gaps }, config) => {
      const batch: Pick<BatchResult, 'done' | 'failed'> = { done: [], failed: [] };
      for (const gap of gaps) {
        const given = byUnit.get(gap.unit.id);
        if (given?.text !== gap.unit.text) continue;
        const wanted = given.values.filter(({ key }) => gap.forms.some((form) => form.key === key));
        const values = new Map(wanted.map(({ key, value }) => [key, value]));
        const reason = given.failure ?? describeFaults(faultsOf(gap, locale, values, rulesOf(config)));
        if (reason) batch.failed.push({ gap, reason });
        else batch.done.push({ gap, values });
      }
      return batch;
    });
    return { translated: drafted, failed: failed.map(({ key, reason }) => ({ key, reason })) };
  },
});
