import type { Drafting } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';

export async function loadDrafting(project: ProjectStore, environment: string): Promise<Drafting> {
  return (await project.drafting(environment)) ?? { environment, backfillPaused: false, scans: {} };
}
