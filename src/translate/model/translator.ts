import pLimit from 'p-limit';
import type { Config } from '../../catalog/config/types.ts';
import type { Env } from '../../catalog/limits.ts';
import { rulesOf } from '../../catalog/messages/check.ts';
import { CANCELLED } from '../outcomes.ts';
import type { LocaleTask, RunOptions, RunOutcome, TokenUsage, Translator } from '../types.ts';
import { applyReply } from './apply-reply.ts';
import { type Batch, batchesOf, type LocaleBatches, splitBatch } from './batches.ts';
import { connect } from './client.ts';
import { promptFor } from './prompt.ts';
import { RequestGate } from './request-gate.ts';
import { type ModelProvider, type ProviderSettings, settingsFrom } from './settings.ts';
import { tokensIn } from './tokens.ts';

const PARALLEL = 4;
/** After a time-out, batches are cut to this share, so that a silent server is found out in a few requests. */
const SHRINK = 1 / 4;

function estimate(config: Config, locales: readonly LocaleBatches[]): TokenUsage {
  const usage = { input: 0, output: 0 };
  for (const batch of locales.flatMap(({ first, rest }) => [...first, ...rest])) {
    const { system, user, replyTokens } = promptFor(config, batch);
    usage.input += tokensIn(system.join('') + user);
    usage.output += replyTokens;
    // The source stands in for the answers that later batches will be shown.
    batch.examples.terms.learn(
      batch.items.map(({ gap: { unit } }) => ({
        unit,
        values: new Map(unit.entries.map(({ key, value }) => [key, value])),
      })),
    );
  }
  return usage;
}

async function run(
  config: Config,
  settings: ProviderSettings,
  locales: LocaleBatches[],
  options: RunOptions,
): Promise<RunOutcome> {
  const { signal, maxParallel = PARALLEL } = options;
  const gate = new RequestGate(await connect(settings, config.translate, signal), settings, options);
  const rules = rulesOf(config);
  const oneAtATime = pLimit(1);
  const inParallel = pLimit(Math.max(1, maxParallel));
  const errors: unknown[] = [];
  const cancel = () => gate.stop(CANCELLED);
  let mostItems = Number.POSITIVE_INFINITY;

  /** Makes at most one request, and gives the batches that it leaves to do. */
  async function attempt(batch: Batch): Promise<Batch[]> {
    if (gate.stopped) return [];
    if (batch.items.length > mostItems) return splitBatch(batch, mostItems);
    try {
      const prompt = promptFor(config, batch);
      const reply = await gate.ask(prompt, batch.items.length > 1);
      if (!reply) return [];
      if (reply === 'too-slow') {
        mostItems = Math.min(mostItems, Math.ceil(batch.items.length * SHRINK));
        return [batch];
      }
      const { result, again } = applyReply(batch, prompt, reply, rules);
      const sound = result.done.filter(({ warning }) => !warning);
      batch.examples.terms.learn(sound.map(({ gap, values }) => ({ unit: gap.unit, values })));
      await oneAtATime(() => options.onBatch(result));
      return again;
    } catch (error) {
      errors.push(error);
      cancel();
      return [];
    }
  }

  async function finish(batches: readonly Batch[]): Promise<void> {
    for (const batch of batches) await finish(await attempt(batch));
  }

  async function finishLocale({ first, rest }: LocaleBatches): Promise<void> {
    if (first.length > 0) await inParallel(finish, first);
    await Promise.all(rest.map((batch) => inParallel(finish, [batch])));
  }

  signal?.addEventListener('abort', cancel);
  // The first request goes alone: it fills the prompt cache, and a wrong key costs only that one.
  const opening = locales.flatMap(({ first, rest }) => [first, rest]).find(({ length }) => length > 0) ?? [];
  const batch = opening.shift();
  if (batch) opening.unshift(...(await attempt(batch)));
  await Promise.all(locales.map(finishLocale));
  signal?.removeEventListener('abort', cancel);
  if (errors.length > 0) throw errors[0];
  return gate.stopped ?? { kind: 'finished' };
}

export function modelTranslator(provider: ModelProvider, config: Config, env: Env): Translator {
  const plan = (tasks: readonly LocaleTask[]) => tasks.map((task) => batchesOf(task, rulesOf(config)));
  return {
    origin: 'model',
    estimate: (tasks) => estimate(config, plan(tasks)),
    async run(tasks, options) {
      if (tasks.every(({ gaps }) => gaps.length === 0)) return { kind: 'finished' };
      const settings = settingsFrom(provider, config.translate.model, env);
      return settings.kind === 'stopped' ? settings : run(config, settings, plan(tasks), options);
    },
  };
}
