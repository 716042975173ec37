import { HOUR } from '../../catalog/time.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';

// People delete a branch after merging it. By then a pass may have put the next proposal on that same branch, and
// they have not seen it. So for a while after a merge, a deletion is not taken as a verdict on people's values.

const TIDYING_MS = HOUR;

const nameOf = (environment: string) => `just-merged:${environment}`;

export function noteMerge(work: UnitOfWork, environment: string): void {
  work.put('notes', { name: nameOf(environment), value: true, expiresAt: work.stamp.at + TIDYING_MS });
}

/** Whether the branch had stood ever since a recent merge. Call it when the branch is gone: it is true only once. */
export async function takeRecentMerge(work: UnitOfWork, environment: string): Promise<boolean> {
  const name = nameOf(environment);
  const isRecent = (await work.project.note(name)) === true;
  if (isRecent) work.remove('notes', { name });
  return isRecent;
}
