import type { Config } from '../../catalog/config/types.ts';
import type { Env } from '../../catalog/limits.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import type { Draft, Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { createTranslator } from '../../translate/provider.ts';
import type { Translator } from '../../translate/types.ts';
import { unitsFor } from '../environment.ts';
import { hostedSources } from '../hosted-sources.ts';
import { entriesFor, withinBudget } from '../planner/budget.ts';
import { findNeeds, unitMatcher } from '../planner/needs.ts';
import { plainConfig } from '../pushed-rules.ts';
import { envStateOf } from '../setting.ts';
import { loadSources } from '../sources.ts';
import { profilesElsewhere, withValuesFromElsewhere } from './elsewhere.ts';
import { type Filled, fill, marksOf } from './fill.ts';
import { described } from './tasks.ts';
import { translationsOf } from './translations.ts';

export interface FillRequest {
  draft: Draft;
  source: Profile;
  target: Profile;
  /** Globs. Naming keys asks for declined ones too. */
  keys?: readonly string[];
  translate?: Partial<Config['translate']>;
  /** In place of the configured provider. */
  translatorFor?(config: Config): Translator;
  env: Env;
  signal?: AbortSignal;
}

/** Fills a draft on request: the backfill cap does not apply, and earlier failures are tried again. */
export async function fillDraft(project: ProjectStore, request: FillRequest): Promise<Filled & { remaining: number }> {
  const { draft, source, target, env, signal } = request;
  const envState = await envStateOf(project, target);
  const stored = envState?.config ?? (await plainConfig(project, target.environment));
  const config = { ...stored, source: source.locale, translate: { ...stored.translate, ...request.translate } };
  const sources = envState ? await loadSources(project, envState) : await hostedSources(project, source);
  const units = await described(
    project,
    source,
    sources.units.map(({ unit }) => unit),
  );

  const drafts = (await project.activeDrafts(target.environment)).filter(({ profileId }) => profileId === target.id);
  const pending = (await project.entries(drafts.map(({ id }) => id))).filter(({ status }) => status === 'pending');
  const isFed = envState !== undefined;
  const translations = translationsOf(units.filter(unitsFor(envState, sources, target.locale)), {
    profile: target,
    keys: await project.keys(target.id),
    pending,
    goesAlong: ({ draftId }) => draftId === draft.id,
    isFed,
  });
  const marks = await marksOf(project, target);
  const wants = request.keys && unitMatcher(request.keys);
  const barOf = (unit: Unit) =>
    wants?.(unit) || marks.get(unit.id)?.kind === 'failed' ? undefined : marks.get(unit.id);
  const needs = findNeeds(translations, { config, now: Date.now(), isRecent: () => true, wants, barOf });
  const groups = envState
    ? await withValuesFromElsewhere(project, envState, await profilesElsewhere(project, envState), needs)
    : needs;

  const translator = request.translatorFor?.(config) ?? createTranslator(config, env);
  const { taken } = withinBudget(groups, { limit: translator && config.translate.limit, backfill: 0 });
  const filled = await fill(
    { project, config, env, translator, units, isFed, signal, draftIn: (drafts) => drafts.draft(draft.id) },
    taken.flat(),
  );
  return { ...filled, remaining: entriesFor(groups.flat()) - filled.drafted };
}
