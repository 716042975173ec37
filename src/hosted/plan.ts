import { eventsThisMonth } from '../flags/events/count.ts';
import { liveFlags } from '../flags/live.ts';
import { flagNames } from '../flags/schema.ts';
import { flagEnvironments } from '../flags/state.ts';
import { PLAN_LIMITS, type PlanLimit, planOf } from '../store/plan.ts';
import type { ProjectStore } from '../store/store.ts';
import { tokensSpent } from '../sync/draft/token-budget.ts';
import { keysIn } from '../sync/work/within-plan.ts';

/** Gates, configs and experiments, in the environment that has the most. */
async function flagsIn(project: ProjectStore): Promise<number> {
  let most = 0;
  for (const environment of await flagEnvironments(project)) {
    const flags = await liveFlags(project, environment);
    most = Math.max(most, flags ? flagNames(flags).length : 0);
  }
  return most;
}

/** A project's plan, with what it has used and what is left. */
export async function planStatus(project: ProjectStore) {
  const [{ name, limits }, profiles] = [await planOf(project), await project.profiles()];
  const used: Record<PlanLimit, number> = {
    profiles: profiles.length,
    keys: keysIn(profiles),
    flags: await flagsIn(project),
    modelTokens: await tokensSpent(project),
    events: await eventsThisMonth(project),
  };
  const remaining = { ...limits };
  for (const limit of PLAN_LIMITS) remaining[limit] &&= Math.max(0, remaining[limit] - used[limit]);
  return { name, limits, used, remaining };
}
