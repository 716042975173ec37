import { groupBy } from '../../catalog/group.ts';
import { profileName } from '../../catalog/profile-name.ts';
import type { EnvironmentState, PassReport, ProposalLine } from '../../store/records.ts';
import { declineEdit, declineEntry } from '../decline.ts';
import { loadDrafting } from '../draft/state.ts';
import { feeds } from '../environment.ts';
import { loadForwarding } from '../reconcile/late-fixes.ts';
import { judge } from '../release/judge.ts';
import { ensureReleased } from '../release/release.ts';
import { checkContextIn } from '../setting.ts';
import type { Sources } from '../sources.ts';
import { isEdited, isInGit } from '../work/profile-keys.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import { takeRecentMerge } from './leftovers.ts';
import { withoutRenamed } from './renamed-lines.ts';
import { type Review, takeWritten } from './take-written.ts';
import { lineId, type Observation } from './types.ts';
import { blindSpots, loadUndecided, saveUndecided } from './undecided.ts';

/** What became of a line that left the proposal. `outdated`: a newer value has taken its place. */
type Fate = 'merged' | 'outdated' | 'undecided' | 'declined';

function fateOf(review: Review, line: ProposalLine, isBlind: Awaited<ReturnType<typeof blindSpots>>): Fate {
  const { profileDrafts, sources } = review;
  const key = profileDrafts.profileKeys.get(line.key);
  if (isInGit(key, line.value)) return 'merged';
  const standing = profileDrafts.proposed(line.key) ?? profileDrafts.personsValue(line.key);
  const isUnknown = isBlind(line, key, sources.find(line.key)?.file.chunk);
  if (standing?.value === line.value) return isUnknown ? 'undecided' : 'declined';
  // Once its file can be read, a merge of it must not look like a person's change.
  return isUnknown && key?.file && feeds(review.envState, line.locale) ? 'undecided' : 'outdated';
}

function decline({ work, profileDrafts, sources }: Review, name: string): void {
  const [entry, key] = [profileDrafts.proposed(name), profileDrafts.profileKeys.get(name)];
  if (entry) declineEntry(work, profileDrafts, sources, entry);
  if (key && isEdited(key)) declineEdit(work, profileDrafts, sources, name);
}

/** Takes what people did on the proposal into the drafts and profiles. */
export async function takeReview(
  work: UnitOfWork,
  envState: EnvironmentState,
  sources: Sources,
  observed: Observation,
  report: PassReport,
) {
  const { project } = work;
  const { environment } = envState;
  const followsMerge = !observed.state && (await takeRecentMerge(work, environment));
  const waiting = await loadUndecided(project, environment);
  const isQuiet = [waiting, observed.dropped, observed.written, observed.overtaken].every(({ length }) => length === 0);
  const forwardsOf = isQuiet ? () => [] : await loadForwarding(project, environment, sources);
  const seen = withoutRenamed(observed, forwardsOf);
  const written = [...seen.written, ...seen.overtaken];
  const isBack = new Set(written.map(lineId));
  const dropped = [...waiting.filter((line) => !isBack.has(lineId(line))), ...seen.dropped];

  const reviews = new Map<string, Review>();
  for (const [locale, lines] of groupBy([...dropped, ...written], (line) => line.locale)) {
    const name = profileName(locale, environment);
    const profile = await project.profile(name.name);
    // A reviewer may start a locale on the proposal.
    if (!profile && !written.some((line) => line.locale === locale)) continue;
    const profileKeys = profile ? work.profileKeys(profile) : work.createProfile(name);
    await work.loadKeys(
      profileKeys,
      lines.flatMap((line) => [line, ...forwardsOf(line.key)]).flatMap(({ key }) => sources.groupOf(key)),
    );
    reviews.set(locale, { work, envState, sources, forwardsOf, profileDrafts: await work.profileDrafts(profileKeys) });
  }

  const isBlind = dropped.length > 0 ? await blindSpots(project, envState) : () => false;
  const judged = dropped.flatMap((line) => {
    const review = reviews.get(line.locale);
    return review ? { line, review, fate: fateOf(review, line, isBlind) } : [];
  });
  const isPartlyMerged = judged.some(({ fate }) => fate === 'merged');
  const isTidying = followsMerge && !isPartlyMerged;
  const open = judged.filter(({ line, review }) => !(isTidying && review.profileDrafts.personsValue(line.key)));
  const declined = open.filter(({ fate }) => fate === 'declined');
  const undecided = open.filter(({ fate }) => fate === 'undecided').map(({ line }) => line);
  for (const { line, review } of declined) decline(review, line.key);
  report.declined += declined.length;
  if (seen.dropped.length + written.length > 0 || undecided.length !== waiting.length) {
    saveUndecided(work, environment, undecided);
  }

  const onBranch = new Map((written.length > 0 ? seen.state?.lines : [])?.map((line) => [lineId(line), line.value]));
  for (const [locale, review] of reviews) {
    const { profileKeys } = review.profileDrafts;
    report.conflicts += await takeWritten(
      review,
      written.filter((line) => line.locale === locale),
      onBranch,
    );
    if (!profileKeys.profile.liveRelease) continue;
    // A declined hotfix ends.
    judge(profileKeys, checkContextIn(envState, sources));
    await ensureReleased(work, profileKeys, { commit: envState.commit, sources, changedInGit: false, report });
  }

  const isWhole = !isPartlyMerged && !seen.state?.lines.length && open.length === judged.length;
  if (declined.length > 0 && isWhole) {
    work.put('drafting', { ...(await loadDrafting(project, environment)), backfillPaused: true });
  }
  // A branch that comes back, as when its pull request is reopened, takes back the pause that its end began.
  if (seen.state && written.some(({ carried }) => carried)) {
    const drafting = await loadDrafting(project, environment);
    if (drafting.backfillPaused && declined.length === 0) work.put('drafting', { ...drafting, backfillPaused: false });
  }
}
