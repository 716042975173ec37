import { type Env, wholeNumberSetting } from '../../catalog/limits.ts';
import { monthOf } from '../../store/month.ts';
import { planOf } from '../../store/plan.ts';
import type { ProjectStore } from '../../store/store.ts';

/** The lower of the server's limit and the plan's. Undefined where there is neither. */
export async function monthlyTokens(project: ProjectStore, env: Env): Promise<number | undefined> {
  const limits = [wholeNumberSetting(env, 'LOCALEOPS_MONTHLY_TOKENS'), (await planOf(project)).limits.modelTokens];
  const lowest = Math.min(...limits.map((limit) => limit ?? Number.POSITIVE_INFINITY));
  return Number.isFinite(lowest) ? lowest : undefined;
}

export async function tokensSpent(project: ProjectStore): Promise<number> {
  const now = monthOf(Date.now());
  const spent = (await project.usage()).filter(({ month, kind }) => month === now && kind.startsWith('model_'));
  return spent.reduce((sum, { count }) => sum + count, 0);
}

export async function tokensLeft(project: ProjectStore, env: Env): Promise<number | undefined> {
  const allowed = await monthlyTokens(project, env);
  return allowed === undefined ? undefined : Math.max(0, allowed - (await tokensSpent(project)));
}
