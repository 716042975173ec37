import pLimit from 'p-limit';
import type { Config } from '../../catalog/config/types.ts';
import type { Env } from '../../catalog/limits.ts';
import { rulesOf } from '../../catalog/messages/check.ts';
import { CANCELLED } from '../outcomes.ts';
import type { LocaleTask, RunOptions, RunOutcome, TokenUsage, Translator } from '../types.ts';
import { applyReply } from './apply-reply.ts';
import { type Batch, batchesOf } from './batches.ts';
import { promptFor } from './prompt.ts';
import { RequestGate } from './request-gate.ts';
import { type ProviderSettings, settingsFrom } from './settings.ts';
import { tokensIn } from './tokens.ts';

const PARALLEL = 4;

function estimate(config: Config, batches: readonly Batch[]): TokenUsage {
  const usage = { input: 0, output: 0 };
  for (const batch of batches) {
    const { system, user, replyTokens } = promptFor(config, batch);
    usage.input += tokensIn(system.join('') + user);
    usage.output += replyTokens;
  }
  return usage;
}

async function run(
  config: Config,
  settings: ProviderSettings,
  batches: Batch[],
  options: RunOptions,
): Promise<RunOutcome> {
  const { connect } = await import('./client.ts');
  const { signal, maxParallel = PARALLEL } = options;
  const gate = new RequestGate(connect(settings, config.translate.model, signal), settings.url.origin, options);
  const rules = rulesOf(config);
  const oneAtATime = pLimit(1);
  const inParallel = pLimit(Math.max(1, maxParallel));
  const errors: unknown[] = [];
  const cancel = () => gate.stop(CANCELLED);

  /** Makes one request, and gives the batches that it leaves to do. */
  async function attempt(batch: Batch): Promise<Batch[]> {
    if (gate.stopped) return [];
    try {
      const prompt = promptFor(config, batch);
      const reply = await gate.ask(prompt);
      if (!reply) return [];
      const { result, again } = applyReply(batch, prompt, reply, rules);
      await oneAtATime(() => options.onBatch(result));
      return again;
    } catch (error) {
      errors.push(error);
      cancel();
      return [];
    }
  }

  async function finish(batch: Batch): Promise<void> {
    for (const next of await attempt(batch)) await finish(next);
  }

  signal?.addEventListener('abort', cancel);
  // The first request goes alone: it fills the prompt cache, and a wrong key costs only that one.
  const first = batches.shift();
  const rest = [...(first ? await attempt(first) : []), ...batches];
  await Promise.all(rest.map((batch) => inParallel(finish, batch)));
  signal?.removeEventListener('abort', cancel);
  if (errors.length > 0) throw errors[0];
  return gate.stopped ?? { kind: 'finished' };
}

export function modelTranslator(config: Config, env: Env): Translator {
  const plan = (tasks: readonly LocaleTask[]) => tasks.flatMap((task) => batchesOf(task, rulesOf(config)));
  return {
    origin: 'model',
    estimate: (tasks) => estimate(config, plan(tasks)),
    async run(tasks, options) {
      const batches = plan(tasks);
      if (batches.length === 0) return { kind: 'finished' };
      const settings = settingsFrom(env);
      return settings.kind === 'stopped' ? settings : run(config, settings, batches, options);
    },
  };
}
