import type { Drafting } from '../../store/records.ts';
import type { DraftingReads } from './reads.ts';

export async function loadDrafting(project: DraftingReads, environment: string): Promise<Drafting> {
  return (await project.drafting(environment)) ?? { environment, backfillPaused: false, scans: {} };
}
