import { standardOf } from '../setting.ts';
import type { Sheet } from '../work/sheet.ts';
import type { Work } from '../work/work.ts';
import { judge, STALE } from './judge.ts';
import { release } from './release.ts';

/** Where `checks` makes staleness an error, a confirmation is all that a merged translation needs to be live again. */
export async function releaseConfirmed(work: Work, sheet: Sheet): Promise<void> {
  if (![...sheet.written].some((key) => key.withheld === STALE && key.baseStaleFrom === null)) return;
  const { environment, pinned } = sheet.profile;
  const standard = await standardOf(work.project, environment);
  judge(sheet, standard);
  if (!pinned) await release(work, sheet, standard.sources, (await work.project.feed(environment))?.commit ?? null);
}
