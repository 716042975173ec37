import * as z from 'zod';
import { translateSettings } from '../../catalog/config/schema.ts';
import { targetLocale } from '../../catalog/config/target-locale.ts';
import { UserError } from '../../catalog/errors.ts';
import { readLocale, readSources } from '../../catalog/report/files.ts';
import { openWorkspace } from '../../git/worktree/workspace.ts';
import type { Watch } from '../../sync/worktree/run.ts';
import { faultsIn, readSourcePast, taskFor } from '../../sync/worktree/translations.ts';
import { hideSample, scoreTrial } from '../../translate/evaluate.ts';
import { createTranslator, providerName } from '../../translate/provider.ts';
import type { BatchResult } from '../../translate/types.ts';
import type { Definition } from '../define.ts';
import type { FilesContext } from './shared.ts';

const input = z.strictObject({
  locale: z.string(),
  sample: z.int().min(1).default(100).describe('How many translations to hide. A plural group is one.'),
  seed: z.int().min(0).default(1).describe('The same seed draws the same strings.'),
  provider: translateSettings.shape.provider.describe('In place of translate.provider.'),
  model: translateSettings.shape.model.unwrap().optional().describe('In place of translate.model.'),
});

const score = z.number().min(0).max(100);

const output = z.object({
  locale: z.string(),
  provider: z.string(),
  model: z.string().optional(),
  seed: z.int(),
  sampled: z.int(),
  scored: z.int().describe('Fewer than were sampled only when the run stopped early.'),
  failed: z.int().describe('Strings that got no draft that passes the checks. Each is scored as empty.'),
  chrF: score,
  exact: z.int().describe("Drafts that are the same as the project's translation."),
  usage: z.object({ input: z.number(), output: z.number() }),
  worst: z.array(
    z.object({ key: z.string(), source: z.string(), reference: z.string(), draft: z.string(), chrF: score }),
  ),
  failures: z.array(z.object({ key: z.string(), message: z.string() })),
  stopped: z.object({ reason: z.string(), message: z.string() }).optional().describe('Why the run ended early.'),
});

export type EvalResult = z.output<typeof output>;

const NO_PROVIDER =
  'There is no provider to measure. Set ANTHROPIC_API_KEY, or give --provider openai with --model. --provider pseudo shows the report without a model.';

export const evaluate: Definition<FilesContext & Watch, typeof input, typeof output> = {
  name: 'eval',
  summary: "Hide some of a locale's translations, draft them, and compare. It writes nothing.",
  input,
  output,
  async run({ dir, env, signal, progress, notice }, request) {
    const workspace = await openWorkspace(dir, env);
    const locale = targetLocale(workspace, request.locale);
    const { translate } = workspace.config;
    const { seed, provider = translate.provider, model = translate.model } = request;
    const config = { ...workspace.config, translate: { ...translate, provider, model } };
    const translator = createTranslator(config, env);
    if (!translator) throw new UserError('invalid_input', NO_PROVIDER);

    const sources = readSources(workspace);
    const [fault] = faultsIn([...sources, ...readLocale(workspace, sources, locale).map(({ target }) => target)]);
    if (fault) throw new UserError('failed', `${fault.file}:${fault.line}: ${fault.message}`);
    const known = taskFor(workspace, await readSourcePast(workspace, sources), locale, []);
    const trial = hideSample(known, config, request.sample, seed);
    const total = trial.task.gaps.length;
    if (total === 0) {
      const message = `${locale} has no current translation that passes the checks, so there is nothing to compare with. Choose a locale that people have translated.`;
      throw new UserError('invalid_input', message);
    }

    const batches: BatchResult[] = [];
    progress?.({ done: 0, total });
    const outcome = await translator.run([trial.task], {
      signal,
      notice,
      async onBatch(batch) {
        batches.push(batch);
        progress?.({ done: batches.reduce((sum, { done, failed }) => sum + done.length + failed.length, 0), total });
      },
    });
    return {
      locale,
      provider: providerName(config, env),
      model: translator.origin === 'model' ? model : undefined,
      seed,
      ...scoreTrial(trial, batches),
      stopped: outcome.kind === 'stopped' ? { reason: outcome.reason, message: outcome.message } : undefined,
    };
  },
};
