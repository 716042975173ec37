import { UserError } from '../../catalog/errors.ts';
import { printable } from '../../catalog/report/printable.ts';
import { formatCount } from '../../catalog/wording.ts';
import { parseInput } from '../../operations/define.ts';
import { openStore } from '../../store/open.ts';
import {
  DEFAULT_PLAN,
  givePlan,
  PLAN_LIMITS,
  type Plan,
  planOf,
  planSchema,
  plansIn,
  savePlans,
} from '../../store/plan.ts';
import type { Store } from '../../store/store.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { dataDir } from '../data/folder.ts';

type Options = { data?: string };

async function onStore(call: Invocation, { data }: Options, work: (store: Store) => Promise<CommandResult>) {
  const store = await openStore(process.env, dataDir(call, data));
  return work(store).finally(() => store.close());
}

async function projectsOn(store: Store, name: string): Promise<string[]> {
  const ids = [];
  for (const { id } of await store.projects()) if ((await planOf(store.project(id))).name === name) ids.push(id);
  return ids;
}

function describe({ name, limits }: Plan): string {
  const set = PLAN_LIMITS.flatMap((limit) => (limits[limit] === null ? [] : `${limit} ${formatCount(limits[limit])}`));
  return `${name}: ${set.join(', ') || 'no limits'}`;
}

async function findPlan(store: Store, name: string): Promise<Plan> {
  const plans = [DEFAULT_PLAN, ...(await plansIn(store))];
  const found = plans.find((plan) => plan.name === name);
  if (found) return found;
  const known = plans.map((plan) => plan.name).join(', ');
  throw new UserError(
    'not_found',
    `There is no plan "${name}". These exist: ${known}. Define one with localeops plans set.`,
  );
}

export const list = (call: Invocation, options: Options) =>
  onStore(call, options, async (store) => {
    const plans: (Plan & { projects: string[] })[] = [];
    for (const plan of [DEFAULT_PLAN, ...(await plansIn(store))]) {
      plans.push({ ...plan, projects: await projectsOn(store, plan.name) });
    }
    const line = (plan: (typeof plans)[number]) => `${describe(plan)} (${plan.projects.join(', ') || 'no project'})`;
    return { json: { plans }, text: () => plans.map(line).join('\n') };
  });

/** Defines a plan anew, so a limit that is left out is lifted. Its projects follow at once. */
export const set = (call: Invocation, name: string, { data, ...limits }: Options & Partial<Plan['limits']>) =>
  onStore(call, { data }, async (store) => {
    if (name === DEFAULT_PLAN.name)
      throw new UserError('invalid_input', 'The default plan has no limits. Give another name.');
    const plan = parseInput(planSchema, { name, limits: { ...DEFAULT_PLAN.limits, ...limits } });
    await savePlans(store, [...(await plansIn(store)).filter((each) => each.name !== name), plan]);
    for (const id of await projectsOn(store, name)) await givePlan(store.project(id), plan);
    return { json: plan, text: () => describe(plan) };
  });

export const remove = (call: Invocation, name: string, options: Options) =>
  onStore(call, options, async (store) => {
    const [plan, used] = [await findPlan(store, name), await projectsOn(store, name)];
    if (plan === DEFAULT_PLAN) throw new UserError('invalid_input', 'The default plan cannot be deleted.');
    if (used.length > 0) throw new UserError('conflict', `Give these projects another plan first: ${used.join(', ')}.`);
    await savePlans(
      store,
      (await plansIn(store)).filter((each) => each.name !== name),
    );
    return { json: { deleted: true }, text: () => `Deleted ${name}.` };
  });

export const assign = (call: Invocation, named: string, name: string, options: Options) =>
  onStore(call, options, async (store) => {
    const [project, other] = (await store.projects()).filter((each) => each.id === named || each.name === named);
    if (!project || other) {
      const cause = other ? `Several projects are named "${named}".` : `There is no project "${named}".`;
      throw new UserError('not_found', printable(`${cause} Give one of the ids that localeops plans lists.`));
    }
    const plan = await findPlan(store, name);
    await givePlan(store.project(project.id), plan);
    return {
      json: { project: project.id, ...plan },
      text: () => printable(`${project.name} has the plan ${describe(plan)}`),
    };
  });
