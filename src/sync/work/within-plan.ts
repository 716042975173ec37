import { assertRoom } from '../../store/plan.ts';
import type { Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { transact, type UnitOfWork } from './unit-of-work.ts';

export const keysIn = (profiles: readonly Profile[]): number =>
  profiles.reduce((sum, { keyCount }) => sum + keyCount, 0);

/** A change that someone asks for, which the project's plan may refuse. What comes from Git is never refused. */
export function transactWithinPlan<Result>(
  project: ProjectStore,
  author: string,
  plan: (work: UnitOfWork) => Promise<Result>,
): Promise<Result> {
  return transact(project, { author }, async (work) => {
    const result = await plan(work);
    const { profiles, keys } = work.growth();
    await assertRoom(project, 'profiles', profiles, async () => (await project.profiles()).length);
    await assertRoom(project, 'keys', keys, async () => keysIn(await project.profiles()));
    return result;
  });
}
