import { z } from 'zod';
import { UserError } from '../catalog/errors.ts';
import { formatCount } from '../catalog/wording.ts';
import type { ProjectStore, Store } from './store.ts';

/** What a plan can limit. Tokens and events are counted by calendar month, in UTC. */
export const PLAN_LIMITS = ['profiles', 'keys', 'flags', 'modelTokens', 'events'] as const;
export type PlanLimit = (typeof PLAN_LIMITS)[number];

export const planSchema = z.object({
  name: z.string().regex(/^[a-z0-9][a-z0-9_-]{0,63}$/, 'must be lower-case letters, digits, - and _'),
  limits: z.record(z.enum(PLAN_LIMITS), z.int().min(0).nullable()).describe('Null is no limit'),
});
export type Plan = z.output<typeof planSchema>;

export const DEFAULT_PLAN: Plan = {
  name: 'default',
  limits: { profiles: null, keys: null, flags: null, modelTokens: null, events: null },
};

/** A project keeps a copy of its plan, since an operation can reach nothing but its project. */
export async function planOf(project: Pick<ProjectStore, 'note'>): Promise<Plan> {
  return planSchema.optional().parse((await project.note('plan')) ?? undefined) ?? DEFAULT_PLAN;
}

export const givePlan = (project: ProjectStore, plan: Plan) =>
  project.apply({ put: { notes: [{ name: 'plan', value: { version: 1, ...plan }, expiresAt: null }] } });

/** Refuses new work that would go over a limit. `used` is asked only where there is one. */
export async function assertRoom(
  project: Pick<ProjectStore, 'note'>,
  limit: PlanLimit,
  adding: number,
  used: () => Promise<number> | number,
): Promise<void> {
  if (adding <= 0) return;
  const { name, limits } = await planOf(project);
  const most = limits[limit];
  if (most === null) return;
  const count = await used();
  if (count + adding <= most) return;
  const cause = `The plan "${name}" limits ${limit} to ${formatCount(most)}. The project has ${formatCount(count)}, and this would add ${formatCount(adding)}`;
  throw new UserError('forbidden', `${cause}, so nothing was changed. Ask the server's operator for a higher limit.`);
}

const definedPlans = z.object({ plans: z.array(planSchema) }).optional();

/** The plans that the operator has defined. */
export async function plansIn({ notes }: Store): Promise<Plan[]> {
  return definedPlans.parse((await notes.get('plans')) ?? undefined)?.plans ?? [];
}

export const savePlans = ({ notes }: Store, plans: readonly Plan[]) =>
  notes.put({ name: 'plans', value: { version: 1, plans }, expiresAt: null });
