import { profileName } from '../../catalog/profile-name.ts';
import type { FileState, PassReport, ProposalLine } from '../../store/records.ts';
import { breathe, inSlices } from '../breathe.ts';
import { type CheckContext, judge } from '../release/judge.ts';
import { releaseJudged } from '../release/release.ts';
import type { ProfileKeys } from '../work/profile-keys.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import { closeMetConflicts, type DroppedLines, disagreements, openConflict } from './conflicts.ts';
import type { Succession } from './departures.ts';
import { follow } from './follow-source.ts';
import { isUnread } from './intake.ts';
import { clearMarks, takeMarks } from './marked.ts';
import { declineReverts } from './reverts.ts';
import { settleDrafts } from './settle-drafts.ts';
import type { SourceDiff } from './source-diff.ts';
import { trackStaleness } from './staleness.ts';
import type { Merge } from './three-way.ts';
import { recallWithdrawn } from './withdrawn.ts';

export type Tally = Pick<
  PassReport,
  'created' | 'updated' | 'deleted' | 'conflicts' | 'declined' | 'skipped' | 'releases'
>;

export interface Conclusion {
  commit: string;
  checkContext: CheckContext;
  /** Each file as this pass has read it so far. */
  states: ReadonlyMap<string, FileState>;
  diff: SourceDiff;
  succession: Succession;
  tally: Tally;
  dropped: DroppedLines;
  /** A locale's lines in the proposal, as it was last written or read. */
  proposed(locale: string): Promise<readonly ProposalLine[]>;
  /** Whether the branch has lost the commit that the last pass read. */
  wasForced(): Promise<boolean>;
}

/** All that follows for one profile once its files and the source are read: drafts, staleness, conflicts, checks, release. */
export async function conclude(
  work: UnitOfWork,
  profileKeys: ProfileKeys,
  merge: Merge,
  { commit, checkContext: given, states, diff, succession, tally, dropped, proposed, wasForced }: Conclusion,
) {
  const { profile } = profileKeys;
  const { sources } = given;
  const fileErrors = [...states.values()].flatMap(({ locale, errors }) => (locale === profile.locale ? errors : []));
  const checkContext = { ...given, fileErrors };
  await breathe();
  await work.loadKeys(profileKeys, diff.keys);
  const profileDrafts = await work.profileDrafts(profileKeys);
  const settled = settleDrafts(profileDrafts, {
    sources,
    changed: merge.changed,
    behind: merge.behind,
    unmarked: merge.unmarked,
  });
  const lines = merge.changed.size > 0 && profile.liveRelease ? await proposed(profile.locale) : [];
  const taken = lines.filter(({ key, value }) => merge.changed.has(key) && profileKeys.get(key)?.base === value);
  const merged = new Set([...settled.merged, ...taken.map(({ key }) => key)]);
  const movement = { sources, diff, changed: merge.changed, merged, returned: settled.returned };
  const unread = new Set([...states.values()].filter(isUnread).map(({ path }) => path));
  const reverts = await declineReverts(work, profileDrafts, movement, unread, wasForced);
  tally.declined += reverts.declined;
  await closeMetConflicts(work, profileKeys, merge.changed);
  let clashes = await disagreements(profile.locale, [...merge.clashes, ...settled.clashes], dropped);
  if (profile.locale !== checkContext.sourceLocale) {
    const sourceProfile = profileName(checkContext.sourceLocale, profile.environment).name;
    const followed = await follow(work, profileDrafts, { movement, succession, sourceProfile, clashes });
    const { madeFor } = followed;
    clashes = followed.clashes;
    const withdrawn = await recallWithdrawn(work, profileKeys, movement, settled.outdated);
    await breathe();
    clearMarks(profileKeys, merge);
    trackStaleness(profileKeys, movement, new Map([...reverts.madeFor, ...withdrawn, ...madeFor, ...settled.madeFor]));
    takeMarks(profileKeys, merge);
    const outdated = new Set([...diff.changed.keys(), ...diff.gone].map((unit) => unit.id));
    const marks = outdated.size > 0 ? await work.project.marks(profile.id) : [];
    for (const mark of marks.filter(({ unit }) => outdated.has(unit))) {
      work.remove('marks', mark);
      work.touch(profileKeys);
    }
  }
  for (const clash of clashes) {
    openConflict(work, profileKeys, clash, commit);
    tally.conflicts++;
  }
  for await (const keys of inSlices([...profileKeys.keys()])) {
    for (const { key, message } of judge(profileKeys, checkContext, keys)) {
      tally.skipped.push({ reason: 'withheld', message: `${profile.name} ${key}: ${message}` });
    }
  }
  await breathe();
  await releaseJudged(work, profileKeys, checkContext, { commit, changedInGit: merge.changed.size > 0, report: tally });
  for (const count of ['created', 'updated', 'deleted'] as const) tally[count] += merge.counts[count];
  await work.close(profileKeys);
}
