import { profileName } from '../../catalog/profile-name.ts';
import type { PassReport } from '../../store/records.ts';
import { judge, type Standard } from '../release/judge.ts';
import { ensureReleased } from '../release/release.ts';
import type { Sheet } from '../work/sheet.ts';
import type { Work } from '../work/work.ts';
import { followRenames, openConflict } from './conflicts.ts';
import { followSource } from './follow-source.ts';
import { settleDrafts } from './settle-drafts.ts';
import type { SourceDiff } from './source-diff.ts';
import { trackStaleness } from './staleness.ts';
import type { Merge } from './three-way.ts';
import { recallWithdrawn } from './withdrawn.ts';

export type Tally = Pick<PassReport, 'created' | 'updated' | 'deleted' | 'conflicts' | 'skipped' | 'releases'>;

export interface Conclusion {
  commit: string;
  standard: Standard;
  diff: SourceDiff;
  tally: Tally;
}

/** All that follows for one profile once its files and the source are read: drafts, staleness, conflicts, release. */
export async function conclude(work: Work, sheet: Sheet, merge: Merge, { commit, standard, diff, tally }: Conclusion) {
  const { profile } = sheet;
  const { sources } = standard;
  await work.loadKeys(sheet, diff.keys);
  const book = await work.book(sheet);
  const settled = settleDrafts(book, { sources, changed: merge.changed });
  let clashes = [...merge.clashes, ...settled.clashes];
  if (profile.locale !== standard.sourceLocale) {
    const movement = { sources, diff, changed: merge.changed, returned: settled.returned };
    const { madeFor, names } = followSource(
      book,
      movement,
      profileName(standard.sourceLocale, profile.environment).name,
    );
    const withdrawn = await recallWithdrawn(work, sheet, movement, settled.outdated);
    trackStaleness(sheet, movement, new Map([...withdrawn, ...madeFor, ...settled.madeFor]));
    clashes = await followRenames(work, book, { sources, names }, clashes);
    const outdated = new Set([...diff.changed.keys(), ...diff.gone].map((unit) => unit.id));
    const marks = outdated.size > 0 ? await work.project.marks(profile.id) : [];
    for (const mark of marks) if (outdated.has(mark.unit)) work.remove('marks', mark);
  }
  for (const clash of clashes) {
    openConflict(work, sheet, clash, commit);
    tally.conflicts++;
  }
  for (const { key, message } of judge(sheet, standard)) {
    tally.skipped.push({ reason: 'withheld', message: `${profile.name} ${key}: ${message}` });
  }
  await ensureReleased(work, sheet, {
    commit,
    sources,
    changedInGit: merge.changed.size > 0,
    report: tally,
  });
  for (const count of ['created', 'updated', 'deleted'] as const) tally[count] += merge.counts[count];
}
