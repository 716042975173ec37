import { messageOf } from '../catalog/errors.ts';
import { reportProblem } from '../monitor/problems.ts';
import { monthOf } from '../store/month.ts';
import type { Usage } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';

/** Seldom, because each write wakes the project's loop. A crash loses the counts since the last one. */
const SAVE_MS = 60_000;

interface Tally {
  project: ProjectStore;
  /** By month and chunk. */
  counts: Map<string, Usage>;
}

/** This process's requests that the store does not have yet, by project. */
const unsaved = new Map<string, Tally>();
let saving = Promise.resolve();
let month = { name: '', end: 0 };

function thisMonth(): string {
  if (Date.now() >= month.end) {
    const now = new Date();
    month = { name: monthOf(now.getTime()), end: Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + 1) };
  }
  return month.name;
}

export function countRequest(project: ProjectStore, chunk: string): void {
  const tally = unsaved.get(project.id) ?? { project, counts: new Map<string, Usage>() };
  const month = thisMonth();
  const usage = tally.counts.get(month + chunk) ?? { month, kind: 'delivery', name: chunk, count: 0 };
  if (usage.count++ === 0) unsaved.set(project.id, { project, counts: tally.counts.set(month + chunk, usage) });
}

export const unsavedRequests = (projectId: string): Usage[] =>
  [...(unsaved.get(projectId)?.counts.values() ?? [])].map((usage) => ({ ...usage }));

/** Requests go on arriving during the write, so what it saved is subtracted rather than cleared. */
async function save({ project, counts }: Tally): Promise<void> {
  const usage = unsavedRequests(project.id);
  await project.apply({ usage });
  for (const { month, name, count } of usage) {
    const left = counts.get(month + name);
    if (left && left.count > count) left.count -= count;
    else counts.delete(month + name);
  }
  if (counts.size === 0) unsaved.delete(project.id);
}

/** Adds the counts to the store, with one write for each project. What fails waits for the next time. */
export function saveRequests(): Promise<void> {
  saving = saving.then(async () => {
    for (const tally of [...unsaved.values()]) {
      await tally.project
        .lock('write', () => save(tally))
        .catch((error) => reportProblem(`Cannot save the delivery counts: ${messageOf(error)}`));
    }
  });
  return saving;
}

/** Saves the counts from time to time. The result ends that, and saves the rest. */
export function keepSavingRequests(): () => Promise<void> {
  const timer = setInterval(saveRequests, SAVE_MS).unref();
  return () => {
    clearInterval(timer);
    return saveRequests();
  };
}
