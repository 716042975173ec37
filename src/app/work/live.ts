import type { ProjectJobContext } from './job-context.ts';

/** Tells how long a commit that was just released took to get there. GitHub dates a merge's commit as it merges. */
export async function tellLive({ clone, project, tell }: ProjectJobContext, commit: string): Promise<void> {
  const now = Date.now();
  const ms = Math.max(0, now - (await clone.committedAt(commit)));
  tell({ to: 'activity', value: { kind: 'live', projectId: project.id, commit, ms } });
}
