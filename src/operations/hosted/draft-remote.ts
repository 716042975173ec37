import { z } from 'zod';
import { prepareTasks, recordAnswers } from '../../hosted/draft-fill.ts';
import { glossaryTerm } from '../../sync/pushed-rules.ts';
import { draftRef, translateDraft } from './drafts.ts';
import { operation } from './operation.ts';
import { keyName, keyValue, text } from './shared.ts';
import { jobSettings, localeTask, wireTask } from './translation-job.ts';

const { keys, limit } = translateDraft.input.shape;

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
    const { config, tasks, ...tally } = await prepareTasks(context, id, keys, limit);
    return { ...tally, settings: jobSettings.parse(config), tasks: tasks.map((task) => localeTask.encode(task)) };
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
  run: (context, { id, ...answers }) => recordAnswers(context, id, answers),
});
