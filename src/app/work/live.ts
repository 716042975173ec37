import { git } from '../../git/run.ts';
import type { ProjectJobContext } from './job-context.ts';

/** Tells how long a commit that was just released took to get there. GitHub dates a merge's commit as it merges. */
export async function tellLive({ clone, project, tell }: ProjectJobContext, commit: string): Promise<void> {
  const now = Date.now();
  const { text } = await git(clone.place, ['log', '-1', '--format=%ct', commit]);
  const ms = Math.max(0, now - Number(text) * 1000);
  tell({ to: 'activity', value: { kind: 'live', projectId: project.id, commit, ms } });
}
