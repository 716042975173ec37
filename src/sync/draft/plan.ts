import { groupBy } from '../../catalog/group.ts';
import type { Env } from '../../catalog/limits.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { profileName } from '../../catalog/profile-name.ts';
import { digest } from '../../store/ids.ts';
import type { Drafting, EnvironmentState, PassReport, Profile } from '../../store/records.ts';
import { arrayOf } from '../../translate/arrays.ts';
import { createTranslator, providerName } from '../../translate/provider.ts';
import { isTarget, unitsFor } from '../environment.ts';
import { backfillRoom, roomFor, withinBudget } from '../planner/budget.ts';
import { findNeeds } from '../planner/needs.ts';
import type { NeedGroup } from '../planner/types.ts';
import type { Sources } from '../sources.ts';
import { withValuesFromElsewhere } from './elsewhere.ts';
import { marksOf } from './fill.ts';
import type { DraftingReads } from './reads.ts';
import { loadDrafting } from './state.ts';
import { described } from './tasks.ts';
import { translationsOf } from './translations.ts';

export interface PlanningContext {
  project: DraftingReads;
  envState: EnvironmentState;
  sources: Sources;
  env: Env;
  report: PassReport;
}

const PAUSED = {
  reason: 'backfill-paused',
  message: 'A proposal was declined, so older gaps wait until someone asks.',
};

/** The units that can be drafted. Without a translator, those are the ones whose text another unit has too. */
function draftable(sources: Sources, hasTranslator: boolean): Unit[] {
  const held = new Set(sources.files.flatMap((file) => file.held));
  const units = sources.units
    .map(({ unit }) => unit)
    .filter((unit) => (unit.translatable || arrayOf(unit)) && !held.has(unit.id));
  if (hasTranslator) return units;
  const byText = groupBy(units, (unit) => unit.text);
  return units.filter((unit) => (byText.get(unit.text)?.length ?? 0) > 1);
}

/** What a pass is to draft. A profile is searched for gaps only when it may have new ones, or some were left. */
export async function planGaps({ project, envState, sources, env, report }: PlanningContext) {
  const { config, environment } = envState;
  const now = Date.now();
  const state = await loadDrafting(project, environment);
  if (state.backfillPaused) report.skipped.push(PAUSED);
  const drafts = await project.activeDrafts(environment);
  const pending = (await project.entries(drafts.map(({ id }) => id))).filter(({ status }) => status === 'pending');
  const targets = (await project.profiles()).filter((each) => isTarget(envState, each));
  const locales = new Map(targets.map(({ id, locale }) => [id, locale]));
  const awaiting = pending.filter(({ backfill }) => backfill).map(({ profileId }) => locales.get(profileId) ?? '');
  const room = backfillRoom(config, awaiting, state.backfillPaused);
  const hasRoom = ({ locale }: Profile) => roomFor(room, locale) > 0;

  const setting = digest(
    JSON.stringify([
      envState.sourcesVersion,
      config.translate,
      config.ignore,
      config.overlays,
      providerName(config, env),
    ]),
  );
  const versionOf = (profile: Profile) => `${setting} ${profile.revision}`;
  const scans: Drafting['scans'] = {};
  const due: Profile[] = [];
  for (const profile of targets) {
    const scan = state.scans[profile.id];
    const hasWork =
      scan?.left === 'fresh' || (scan?.left === 'backfill' && hasRoom(profile)) || (scan?.retryAt ?? Infinity) <= now;
    if (scan?.of === versionOf(profile) && !hasWork) scans[profile.id] = scan;
    else due.push(profile);
  }

  const translator = createTranslator(config, env);
  const source = await project.profile(profileName(config.source, environment).name);
  const units = await described(project, source, due.length > 0 ? draftable(sources, translator !== undefined) : []);
  const only = translator ? undefined : { keys: units.flatMap(keysOf) };
  const fresh = new Set(sources.files.flatMap((file) => file.fresh));
  const submitted = new Set(drafts.filter(({ status }) => status === 'submitted').map(({ id }) => id));
  const left = new Map<Profile, Drafting['scans'][string]['left']>();
  const groups: NeedGroup<Profile>[][] = [];
  for (const profile of due) {
    const marks = await marksOf(project, profile);
    const isIdle = !hasRoom(profile) && fresh.size === 0 && ![...marks.values()].some(({ kind }) => kind === 'asked');
    left.set(profile, isIdle ? 'backfill' : 'nothing');
    if (isIdle || units.length === 0) continue;
    const translations = translationsOf(units.filter(unitsFor(envState, sources, profile.locale)), {
      profile,
      keys: await project.keys(profile.id, only),
      pending: pending.filter(({ profileId }) => profileId === profile.id),
      goesAlong: ({ draftId }) => submitted.has(draftId),
      isFed: true,
    });
    const isRecent = ({ id }: Unit) => fresh.has(id);
    const needs = findNeeds(translations, { config, now, isRecent, barOf: ({ id }) => marks.get(id) });
    groups.push(await withValuesFromElsewhere(project, envState, needs));
  }

  const plan = withinBudget(groups.flat(), { limit: translator && config.translate.limit, ...room });
  return { plan, translator, units, now, left, scans, versionOf };
}
