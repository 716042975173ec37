import { newId } from '../store/ids.ts';
import type { PassReport, Skip } from '../store/records.ts';
import { FIRST, type ProjectStore } from '../store/store.ts';

/** The report of a pass that has done nothing yet. */
export const blankReport = (branch: string, commit: string | null): PassReport => ({
  branch,
  environment: null,
  commit,
  applied: null,
  failure: null,
  created: 0,
  updated: 0,
  deleted: 0,
  conflicts: 0,
  drafted: 0,
  declined: 0,
  errors: [],
  held: [],
  skipped: [],
  releases: [],
  proposal: null,
});

const SKIPS_PER_REASON = 50;

export function abridge(skipped: readonly Skip[]): Skip[] {
  const counts = new Map<string, number>();
  const listed = skipped.filter(({ reason }) => {
    counts.set(reason, (counts.get(reason) ?? 0) + 1);
    return (counts.get(reason) ?? 0) <= SKIPS_PER_REASON;
  });
  const rest = [...counts].filter(([, count]) => count > SKIPS_PER_REASON);
  return [...listed, ...rest.map(([reason, count]) => ({ reason, message: `And ${count - SKIPS_PER_REASON} more.` }))];
}

/** Passes that changed nothing and say the same share one record, so that they do not crowd out the others. */
export async function recordPass(project: ProjectStore, report: PassReport, startedAt: number): Promise<void> {
  const [last] = (await project.passes(FIRST)).items;
  const repeats = last && JSON.stringify(last.report) === JSON.stringify(report);
  const pass = { id: repeats ? last.id : newId('sync'), report, startedAt, endedAt: Date.now() };
  await project.apply({ put: { passes: [pass] } });
}
