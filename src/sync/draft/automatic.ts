import type { Env } from '../../catalog/limits.ts';
import { profileName } from '../../catalog/profile-name.ts';
import { digest } from '../../store/ids.ts';
import type { Drafting, EnvironmentState, PassReport, Profile, Skip, Time } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { createTranslator, providerName } from '../../translate/provider.ts';
import { isTarget } from '../environment.ts';
import type { Sources } from '../sources.ts';
import { transact } from '../work/unit-of-work.ts';
import { type Choice, chooseGaps } from './choose.ts';
import { type Filled, fill } from './fill.ts';
import { loadDrafting } from './state.ts';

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

function skipsOf({ failed, outcome }: Filled, choices: readonly Choice[], limit: number): Skip[] {
  const skips = failed.map(({ profile, key, reason }) => ({
    reason: 'translation-failed',
    message: `${profile} ${key}: ${reason}`,
  }));
  const waiting = choices.reduce((sum, choice) => sum + choice.waiting, 0);
  if (waiting > 0)
    skips.push({ reason: 'limit', message: `translate.limit is ${limit}, so ${waiting} more wait for the next pass.` });
  if (outcome.kind === 'stopped') skips.push({ reason: `model-${outcome.reason}`, message: outcome.message });
  return skips;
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
  const allowance = { translator: config.translate.limit, backfill: room };
  const submitted = new Set(drafts.filter(({ status }) => status === 'submitted').map(({ id }) => id));
  const choices = await chooseGaps(
    { project, envState, sources, pending, submitted, hasTranslator: translator !== undefined, allowance, now },
    due,
  );
  const source = profileName(config.source, environment).name;
  const filled = await fill(
    { project, config, env, translator, signal, draftIn: (profileDrafts) => profileDrafts.automatic(source) },
    choices.map(({ order }) => order),
  );
  report.drafted += filled.drafted;
  report.skipped.push(...skipsOf(filled, choices, config.translate.limit));

  await transact(project, { author: 'localeops' }, async (work) => {
    for (const {
      order: { profile, gaps },
      left,
    } of choices) {
      const isCutShort = filled.outcome.kind === 'stopped' && gaps.length > 0;
      scans[profile.id] = {
        of: versionOf(profile),
        left: isCutShort ? 'fresh' : left,
        retryAt: await nextRetry(project, profile, now),
      };
    }
    work.put('drafting', { ...(await loadDrafting(project, environment)), scans });
  });
}
