import { z } from 'zod';
import type { Config } from '../../catalog/config/types.ts';
import { messageOf } from '../../catalog/errors.ts';
import { inBatches } from '../../catalog/group.ts';
import { keepsTags } from '../../catalog/html/tags.ts';
import type { Env } from '../../catalog/limits.ts';
import { DAY } from '../../catalog/time.ts';
import { reportProblem } from '../../monitor/problems.ts';
import { monthOf } from '../../store/month.ts';
import { openNote } from '../../store/note.ts';
import { iso, type Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import type { RuntimeText } from '../../store/texts.ts';
import { taskFor } from '../../sync/draft/tasks.ts';
import { tokensLeft } from '../../sync/draft/token-budget.ts';
import { checkContextOf } from '../../sync/setting.ts';
import { gapFinder } from '../../translate/gaps.ts';
import { createTranslator } from '../../translate/provider.ts';
import type { BatchResult, Translator } from '../../translate/types.ts';
import { strictly, TAGS_FAULT, unitOf } from './message.ts';
import { configOf, settingsOf } from './settings.ts';

/** Small, so that one large page does not keep the other locales waiting. */
const TEXTS_AT_ONCE = 200;
/** After the provider has failed twice in a row, visitors' requests do not reach it for this long. */
const PAUSE_MS = 30_000;

const spendingOf = (project: ProjectStore) =>
  openNote(project, 'runtime-texts', {
    day: z.string(),
    tokens: z.number(),
    pausedUntil: z.number(),
    cause: z.string(),
  });

/** A person may have reviewed or dropped a text while the model worked on it, and that stands. */
async function keep(project: ProjectStore, profile: Profile, author: string, { done, failed }: BatchResult) {
  const outcomes = new Map<string, Partial<RuntimeText>>();
  // A failed text is tried again once it has expired.
  const failure = (reason: string) => ({ status: 'failed', reason, expiresAt: Date.now() + DAY }) as const;
  for (const { gap, reason } of failed) outcomes.set(gap.unit.id, failure(reason));
  for (const { gap, values } of done) {
    const value = values.get(gap.unit.id) ?? '';
    const isSound = keepsTags(gap.unit.text, value);
    outcomes.set(gap.unit.id, isSound ? { status: 'drafted', value, author } : failure(TAGS_FAULT));
  }
  await project.lock('texts', async () => {
    const rows = await project.texts.find(profile.id, [...outcomes.keys()]);
    await project.texts.put(
      rows.flatMap((row) => (row.status === 'waiting' ? { ...row, ...outcomes.get(row.id) } : [])),
    );
  });
}

async function taskOf(project: ProjectStore, profile: Profile, translator: Translator, rows: readonly RuntimeText[]) {
  const gapOf = gapFinder({ ignore: [] });
  const gaps = rows.flatMap((row) => gapOf(unitOf(row), profile.locale, () => undefined) ?? []);
  if (translator.origin !== 'model') return { locale: profile.locale, gaps, references: [], corrections: [] };
  const units = (await checkContextOf(project, profile.environment)).sources.units.map(({ unit }) => unit);
  const isFed = (await project.envState(profile.environment)) !== undefined;
  return taskFor({ project, units, isFed }, profile, gaps);
}

/** Drafts those of the texts that still wait. Gives the reason if it had to stop. */
async function draftSome(project: ProjectStore, env: Env, profile: Profile, config: Config, ids: readonly string[]) {
  const rows = (await project.texts.find(profile.id, ids)).filter(({ status }) => status === 'waiting');
  const translator = createTranslator(strictly(config), env);
  if (!translator || rows.length === 0) return undefined;
  const spending = await spendingOf(project);
  if (Date.now() < (spending.value.pausedUntil ?? 0)) return spending.value.cause;
  const day = iso(Date.now()).slice(0, 10);
  const spent = () => (spending.value.day === day && spending.value.tokens) || 0;
  const { dailyTokens } = settingsOf(config);
  const dailyLimit = `runtime.dailyTokens is ${dailyTokens}, and today's are spent. Drafting goes on tomorrow, or when it is raised.`;
  if (spent() >= dailyTokens) return dailyLimit;

  const outcome = await translator.run([await taskOf(project, profile, translator, rows)], {
    tokenBudget: Math.min(dailyTokens - spent(), (await tokensLeft(project, env)) ?? dailyTokens),
    async onBatch(batch) {
      const { input, output } = batch.usage;
      if (input + output > 0) {
        const model = { month: monthOf(Date.now()), name: config.translate.model };
        const usage = [
          { ...model, kind: 'model_input', count: input } as const,
          { ...model, kind: 'model_output', count: output } as const,
        ];
        await project.apply({ usage });
        await spending.set({ day, tokens: spent() + input + output });
      }
      await keep(project, profile, translator.origin, batch);
    },
  });
  if (outcome.kind === 'finished') {
    await spending.set({ cause: undefined });
    return undefined;
  }
  if (outcome.reason === 'budget') return spent() >= dailyTokens ? dailyLimit : outcome.message;
  await spending.set({ pausedUntil: spending.value.cause ? Date.now() + PAUSE_MS : 0, cause: outcome.message });
  return outcome.message;
}

/** The texts that one profile's next turn at the model will take. Requests that arrive meanwhile join it. */
const turns = new Map<string, { ids: Set<string>; ended: Promise<string | undefined> }>();

function joinTurn(project: ProjectStore, env: Env, profile: Profile, ids: readonly string[]) {
  const next = turns.get(profile.id);
  if (next && new Set([...next.ids, ...ids]).size <= TEXTS_AT_ONCE) {
    for (const id of ids) next.ids.add(id);
    return next.ended;
  }
  const own = new Set(ids);
  const close = () => turns.get(profile.id)?.ids === own && turns.delete(profile.id);
  const ended = project
    .lock('text-drafts', async () => {
      close();
      const config = await configOf(project, profile);
      return draftSome(project, env, profile, config, [...own]);
    })
    .catch((error) => {
      close();
      reportProblem(`Drafting run-time texts failed: ${messageOf(error)}`);
      return "Drafting failed. The server's log has the cause.";
    });
  turns.set(profile.id, { ids: own, ended });
  return ended;
}

/**
 * Drafts stored texts, and never rejects. One lock covers all processes, and each holder looks at the store again, so a
 * text is paid for once. Gives the reason if some are left waiting.
 */
export async function draftTexts(project: ProjectStore, env: Env, profile: Profile, ids: readonly string[]) {
  for (const batch of inBatches(ids, TEXTS_AT_ONCE)) {
    const notice = await joinTurn(project, env, profile, batch);
    if (notice) return notice;
  }
  return undefined;
}
