import { groupBy } from '../../catalog/group.ts';
import type { Env } from '../../catalog/limits.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { oncePer } from '../../catalog/once.ts';
import { profileName } from '../../catalog/profile-name.ts';
import { digest } from '../../store/ids.ts';
import type { Drafting, EnvironmentState, Key, PassReport, Profile } from '../../store/records.ts';
import { arrayOf } from '../../translate/arrays.ts';
import { createTranslator, providerName } from '../../translate/provider.ts';
import { breathe, inSlices } from '../breathe.ts';
import { isTarget, sourcesWithout, unitsFor } from '../environment.ts';
import { backfillRoom, roomFor, withinBudget, withinReach } from '../planner/budget.ts';
import { findNeeds } from '../planner/needs.ts';
import type { NeedGroup } from '../planner/types.ts';
import { type Sources, sourcesCache } from '../sources.ts';
import { profilesElsewhere, withValuesFromElsewhere } from './elsewhere.ts';
import { marksOf } from './fill.ts';
import type { DraftingReads } from './reads.ts';
import { changedTexts, narrowing, recallableTexts } from './scope.ts';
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

type Left = Drafting['scans'][string]['left'];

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

/** Reading more keys than this in one go would keep requests waiting. */
const MOST_KEYS_AT_ONCE = 5000;
/** Named keys lie far apart, and each may cost a read from the disk. */
const UNITS_PER_READ = 200;

/** A profile's keys for these units, and perhaps others: reading them all is quicker than naming most. */
async function keysFor(project: DraftingReads, { id, keyCount }: Profile, units: readonly Unit[]): Promise<Key[]> {
  if (keyCount <= Math.min(units.length * 2, MOST_KEYS_AT_ONCE)) return project.keys(id);
  const slices = [];
  for await (const some of inSlices(units, UNITS_PER_READ))
    slices.push(await project.keys(id, { keys: some.flatMap(keysOf) }));
  return slices.flat();
}

/** What a pass is to draft. A profile is searched only where it may have new gaps, or some were left. */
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

  const setting = [envState.rules, config.translate, config.ignore, config.overlays, providerName(config, env)];
  const versionOf = oncePer(({ locale, revision }: Profile) => {
    const without = sourcesWithout(envState, locale);
    return { of: `${digest(JSON.stringify([setting, without]))} ${revision}`, sources: envState.sourcesVersion };
  });
  /** The profile's last search, if nothing but the source can have changed what it found. */
  const settledScan = (profile: Profile) => {
    const scan = state.scans[profile.id];
    const hasWork =
      scan?.left === 'fresh' || (scan?.left === 'backfill' && hasRoom(profile)) || (scan?.retryAt ?? Infinity) <= now;
    return scan?.of === versionOf(profile).of && !hasWork ? scan : undefined;
  };
  const scans: Drafting['scans'] = {};
  const due: Profile[] = [];
  for (const profile of targets) {
    const scan = settledScan(profile);
    if (scan?.sources === envState.sourcesVersion) scans[profile.id] = scan;
    else due.push(profile);
  }

  await breathe();
  const translator = createTranslator(config, env);
  const source = await project.profile(profileName(config.source, environment).name);
  const units = await described(project, source, due.length > 0 ? draftable(sources, translator !== undefined) : []);
  const fresh = new Set(sources.files.flatMap((file) => file.fresh));
  const textsOf = (ids: Iterable<string>) => [...ids].flatMap((id) => sources.find(id)?.unit.text ?? []);
  const changedSince = oncePer((earlier: Sources) => changedTexts(earlier, sources));

  /** The texts that may have a gap to fill, and what the search leaves. Undefined where any text may. */
  function scopeOf(profile: Profile): { texts: string[]; left: Left } | undefined {
    const scan = settledScan(profile);
    const earlier = scan?.sources && sourcesCache.get(scan.sources);
    if (earlier) return { texts: changedSince(earlier), left: scan.left };
    return hasRoom(profile) ? undefined : { texts: textsOf(fresh), left: 'backfill' };
  }

  await breathe();
  const searchIn = narrowing(project, envState, sources, units);
  const elsewhere = due.length > 0 ? await profilesElsewhere(project, envState) : [];
  const recallable = translator || elsewhere.length > 0 ? undefined : await recallableTexts(units);
  const submitted = new Set(drafts.filter(({ status }) => status === 'submitted').map(({ id }) => id));
  const pendingIn = groupBy(pending, ({ profileId }) => profileId);
  const left = new Map<Profile, Left>();
  const groups: NeedGroup<Profile>[][] = [];
  const budget = { limit: translator && config.translate.limit, ...room };
  for (const profile of due) {
    await breathe();
    const marks = await marksOf(project, profile);
    const asked = [...marks.values()].flatMap(({ kind, unit }) => (kind === 'asked' ? unit : []));
    const scope = scopeOf(profile);
    left.set(profile, scope?.left ?? 'nothing');
    const found = await searchIn(
      profile,
      scope ? new Set([...scope.texts, ...textsOf(asked)]) : recallable,
      async (inView, texts) => {
        const translations = translationsOf(inView.filter(unitsFor(envState, sources, profile.locale)), {
          profile,
          keys: await keysFor(project, profile, inView),
          pending: pendingIn.get(profile.id),
          goesAlong: ({ draftId }) => submitted.has(draftId),
          isFed: true,
        });
        await breathe();
        const needs = findNeeds(translations, {
          config,
          now,
          isRecent: ({ id }) => fresh.has(id),
          barOf: ({ id }) => marks.get(id),
          wants: texts && (({ text }) => texts.has(text)),
        });
        await breathe();
        return withValuesFromElsewhere(project, envState, elsewhere, needs);
      },
    );
    groups.push(withinReach(found, budget));
  }

  const plan = withinBudget(groups.flat(), budget);
  return { plan, translator, units, now, left, scans, versionOf };
}
