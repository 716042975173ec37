import { groupBy } from '../../catalog/group.ts';
import type { Env } from '../../catalog/limits.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { profileName } from '../../catalog/profile-name.ts';
import { digest } from '../../store/ids.ts';
import type { Drafting, EnvironmentState, PassReport, Profile, Time } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { createTranslator, providerName } from '../../translate/provider.ts';
import { isTarget } from '../environment.ts';
import { limitSkips, withinBudget } from '../planner/budget.ts';
import { findNeeds } from '../planner/needs.ts';
import type { NeedGroup } from '../planner/types.ts';
import type { Sources } from '../sources.ts';
import { transact } from '../work/unit-of-work.ts';
import { fill, marksOf } from './fill.ts';
import { loadDrafting } from './state.ts';
import { translationsOf } from './translations.ts';

export interface DraftContext {
  project: ProjectStore;
  envState: EnvironmentState;
  sources: Sources;
  env: Env;
  report: PassReport;
  signal?: AbortSignal;
}

const PAUSED = {
  reason: 'backfill-paused',
  message: 'A proposal was declined, so older gaps wait until someone asks.',
};

/** The units that can be drafted. Without a translator, those are the ones whose text another unit has too. */
function draftable(sources: Sources, hasTranslator: boolean): Unit[] {
  const held = new Set(sources.files.flatMap((file) => file.held));
  const units = sources.units.map(({ unit }) => unit).filter((unit) => unit.translatable && !held.has(unit.id));
  if (hasTranslator) return units;
  const byText = groupBy(units, (unit) => unit.text);
  return units.filter((unit) => (byText.get(unit.text)?.length ?? 0) > 1);
}

/** When the first of a profile's failures is to be tried again. */
async function nextRetry(project: ProjectStore, profile: Profile, now: Time): Promise<Time | null> {
  const times = (await project.marks(profile.id)).map(({ retryAt }) => retryAt ?? 0).filter((time) => time > now);
  return times.length > 0 ? times.reduce((a, b) => Math.min(a, b)) : null;
}

/** The automatic draft. A profile is searched for gaps only when it may have new ones, or some were left. */
export async function draftGaps({ project, envState, sources, env, report, signal }: DraftContext): Promise<void> {
  const { config, environment } = envState;
  const now = Date.now();
  const state = await loadDrafting(project, environment);
  if (state.backfillPaused) report.skipped.push(PAUSED);
  const drafts = await project.activeDrafts(environment);
  const pending = (await project.entries(drafts.map(({ id }) => id))).filter(({ status }) => status === 'pending');
  const room = state.backfillPaused ? 0 : config.translate.backfill - pending.filter(({ backfill }) => backfill).length;

  const setting = digest(
    JSON.stringify([envState.sourcesVersion, config.translate, config.ignore, providerName(config, env)]),
  );
  const versionOf = (profile: Profile) => `${setting} ${profile.revision}`;
  const scans: Drafting['scans'] = {};
  const due: Profile[] = [];
  for (const profile of (await project.profiles()).filter((each) => isTarget(envState, each))) {
    const scan = state.scans[profile.id];
    const hasWork =
      scan?.left === 'fresh' || (scan?.left === 'backfill' && room > 0) || (scan?.retryAt ?? Infinity) <= now;
    if (scan?.of === versionOf(profile) && !hasWork) scans[profile.id] = scan;
    else due.push(profile);
  }
  if (due.length === 0) return;

  const translator = createTranslator(config, env);
  const units = draftable(sources, translator !== undefined);
  const only = translator ? undefined : { keys: units.flatMap(keysOf) };
  const fresh = new Set(sources.files.flatMap((file) => file.fresh));
  const submitted = new Set(drafts.filter(({ status }) => status === 'submitted').map(({ id }) => id));
  const left = new Map<Profile, Drafting['scans'][string]['left']>();
  const groups: NeedGroup<Profile>[][] = [];
  for (const profile of due) {
    const marks = await marksOf(project, profile);
    const isIdle = room <= 0 && fresh.size === 0 && ![...marks.values()].some(({ kind }) => kind === 'asked');
    left.set(profile, isIdle ? 'backfill' : 'nothing');
    if (isIdle || units.length === 0) continue;
    const translations = translationsOf(units, {
      profile,
      keys: await project.keys(profile.id, only),
      pending: pending.filter(({ profileId }) => profileId === profile.id),
      goesAlong: ({ draftId }) => submitted.has(draftId),
      isFed: true,
    });
    const isRecent = ({ id }: Unit) => fresh.has(id);
    groups.push(findNeeds(translations, { config, now, isRecent, barOf: ({ id }) => marks.get(id) }));
  }

  const plan = withinBudget(groups.flat(), { limit: translator && config.translate.limit, backfill: room });
  const source = profileName(config.source, environment).name;
  const { drafted, failed, outcome } = await fill(
    { project, config, env, translator, units, isFed: true, signal, draftIn: (drafts) => drafts.automatic(source) },
    plan.taken.flat(),
  );
  report.drafted += drafted;
  for (const { profile, key, reason } of failed)
    report.skipped.push({ reason: 'translation-failed', message: `${profile} ${key}: ${reason}` });
  report.skipped.push(...limitSkips(plan, config.translate.limit));

  for (const { place, isBackfill } of plan.waiting)
    if (left.get(place) !== 'fresh') left.set(place, isBackfill ? 'backfill' : 'fresh');
  if (outcome.kind === 'stopped') {
    report.skipped.push({ reason: `model-${outcome.reason}`, message: outcome.message });
    for (const { place, recalled } of plan.taken.flat()) if (!recalled) left.set(place, 'fresh');
  }
  await transact(project, { author: 'localeops' }, async (work) => {
    for (const [profile, rest] of left)
      scans[profile.id] = { of: versionOf(profile), left: rest, retryAt: await nextRetry(project, profile, now) };
    work.put('drafting', { ...(await loadDrafting(project, environment)), scans });
  });
}
