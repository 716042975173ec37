import type { Config, GlossaryTerm } from '../catalog/config/types.ts';
import { UserError } from '../catalog/errors.ts';
import type { Env } from '../catalog/limits.ts';
import type { Client } from '../operations/client.ts';
import { prepareTranslation, recordTranslations } from '../operations/hosted/draft-remote.ts';
import { translateDraft } from '../operations/hosted/drafts.ts';
import { localeTask } from '../operations/hosted/translation-job.ts';
import { defaultConfig } from '../sync/pushed-rules.ts';
import type { Watch } from '../sync/worktree/run.ts';
import { isModelProvider, isSetUp, PROVIDERS } from '../translate/model/settings.ts';
import { modelTranslator } from '../translate/model/translator.ts';
import type { BatchResult } from '../translate/types.ts';

export const KEY_VARIABLE = PROVIDERS.anthropic.keyVariable;

interface LocalRequest extends Watch {
  id: string;
  keys?: string[];
  limit?: number;
  /** Added to the project's, in place of its entries for the same terms. */
  glossary: readonly GlossaryTerm[];
  maxParallel?: number;
  provider?: Config['translate']['provider'];
  /** The environment variable that holds the key, when the caller names one. */
  keyVariable?: string;
  /** What the caller can do without a provider, for the messages that say there is none. */
  otherwise: string;
  env: Env;
}

const resultsOf = ({ done, failed }: BatchResult) => [
  ...done.map(({ gap: { unit }, values }) => ({
    unit: unit.id,
    text: unit.text,
    values: [...values].map(([key, value]) => ({ key, value })),
  })),
  ...failed.map(({ gap: { unit }, reason }) => ({
    unit: unit.id,
    text: unit.text,
    values: [],
    failure: reason.slice(0, 2000),
  })),
];

/**
 * Fills a project's draft by calling the model from this machine, so that the key never leaves it. Each batch is
 * stored as it ends. `skipped` says that only memory was used, as the provider is not one that this machine is set up for.
 */
async function translateHere(client: Client, request: LocalRequest) {
  const { id, keys, limit, signal, progress, maxParallel } = request;
  const job = await client.call(prepareTranslation, { id, keys, limit }, { signal });
  const { settings, recalled } = job;
  const tally = { translated: recalled, failed: [] as { key: string; reason: string }[], remaining: job.remaining };
  const provider = request.provider ?? (request.keyVariable ? undefined : settings.translate.provider) ?? 'anthropic';
  if (!isModelProvider(provider) || !isSetUp(provider, request.env)) return { ...tally, stopped: null, skipped: true };

  const isReplaced = ({ term }: GlossaryTerm) => request.glossary.some((own) => own.term === term);
  const glossary = [...settings.translate.glossary.filter((term) => !isReplaced(term)), ...request.glossary];
  const config = { ...defaultConfig(), ...settings, translate: { ...settings.translate, glossary } };
  const tasks = job.tasks.map((task) => localeTask.parse(task));
  const state = { done: 0, total: tasks.reduce((sum, { gaps }) => sum + gaps.length, 0) };
  progress?.({ ...state });
  const outcome = await modelTranslator(provider, config, request.env).run(tasks, {
    signal,
    maxParallel,
    async onBatch(batch) {
      const results = resultsOf(batch);
      if (results.length === 0) return;
      // No signal: what was paid for is stored even when the call is being cancelled.
      const { translated, failed } = await client.call(recordTranslations, { id, keys, glossary, results });
      tally.translated += translated;
      tally.remaining -= translated;
      tally.failed.push(...failed);
      state.done += results.length;
      progress?.({ ...state });
    },
  });
  return { ...tally, stopped: outcome.kind === 'stopped' ? outcome.message : null, skipped: false };
}

/** Fills a draft from this machine where it has a key, and else with whatever provider the project itself has. */
export async function fillDraftVia(client: Client, request: LocalRequest) {
  const { id, keys, limit, provider, signal, otherwise, keyVariable = KEY_VARIABLE } = request;
  const usesKey = (provider ?? 'anthropic') === 'anthropic';
  const key = usesKey && request.env[keyVariable]?.trim();
  if (usesKey && !key && request.keyVariable) {
    const fix = `Have the user add it to this MCP server's settings, or ${otherwise}.`;
    throw new UserError('invalid_input', `${keyVariable} is not set, so the strings cannot be sent. ${fix}`);
  }
  const env = { ...request.env, [KEY_VARIABLE]: key || undefined };
  const mayBeHere = key || ((provider ?? 'openai') === 'openai' && isSetUp('openai', env));
  const here = mayBeHere ? await translateHere(client, { ...request, env }) : null;
  if (here && !here.skipped) return { ...here, stopped: here.stopped?.replaceAll(KEY_VARIABLE, keyVariable) ?? null };
  const there = await client.call(translateDraft, { id, keys, limit, provider }, { signal });
  const translated = there.translated + (here?.translated ?? 0);
  const isIdle = translated === 0 && there.failed.length === 0 && there.remaining > 0 && limit === undefined;
  const idle = `No provider took the strings. Set ${KEY_VARIABLE} or translate.provider, or ${otherwise}.`;
  return { ...there, translated, stopped: there.stopped ?? (isIdle ? idle : null) };
}
