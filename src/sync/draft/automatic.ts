import { profileName } from '../../catalog/profile-name.ts';
import type { Profile, Time } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { limitSkips } from '../planner/budget.ts';
import { transact } from '../work/unit-of-work.ts';
import { fill } from './fill.ts';
import { type PlanningContext, planGaps } from './plan.ts';
import { loadDrafting } from './state.ts';

export interface DraftContext extends PlanningContext {
  project: ProjectStore;
  signal?: AbortSignal;
}

/** When the first of a profile's failures is to be tried again. */
async function nextRetry(project: ProjectStore, profile: Profile, now: Time): Promise<Time | null> {
  const times = (await project.marks(profile.id)).map(({ retryAt }) => retryAt ?? 0).filter((time) => time > now);
  return times.length > 0 ? times.reduce((a, b) => Math.min(a, b)) : null;
}

/** Fills the automatic draft, and remembers which profiles have gaps left. */
export async function draftGaps(context: DraftContext): Promise<void> {
  const { project, envState, env, report, signal } = context;
  const { config, environment } = envState;
  const { plan, translator, units, now, left, scans, versionOf } = await planGaps(context);
  if (left.size === 0) return;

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
      scans[profile.id] = { ...versionOf(profile), left: rest, retryAt: await nextRetry(project, profile, now) };
    work.put('drafting', { ...(await loadDrafting(project, environment)), scans });
  });
}
