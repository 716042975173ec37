import { profileName } from '../../catalog/profile-name.ts';
import type { EnvironmentState, PassReport, ProposalLine } from '../../store/records.ts';
import { declineEdit, declineEntry } from '../decline.ts';
import { loadDrafting } from '../draft/state.ts';
import { openConflict } from '../reconcile/conflicts.ts';
import { judge } from '../release/judge.ts';
import { ensureReleased } from '../release/release.ts';
import { checkContextIn } from '../setting.ts';
import type { Sources } from '../sources.ts';
import type { ProfileDrafts } from '../work/profile-drafts.ts';
import { isEdited } from '../work/profile-keys.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import type { Observation } from './observe.ts';

const REVIEWER = 'reviewer';

/** Declines a line, unless it was merged or a newer value has taken its place. */
function decline(
  work: UnitOfWork,
  profileDrafts: ProfileDrafts,
  sources: Sources,
  line: ProposalLine,
): 'declined' | 'merged' | 'outdated' {
  const { profileKeys } = profileDrafts;
  const key = profileKeys.get(line.key);
  if ((key?.base ?? null) === line.value) return 'merged';
  const entry = profileDrafts.proposed(line.key);
  const standing = entry ?? (key && isEdited(key) ? key : undefined);
  if (standing?.value !== line.value) return 'outdated';
  if (entry) declineEntry(work, profileDrafts, sources, entry);
  if (key && isEdited(key)) declineEdit(work, profileDrafts, sources, line.key);
  return 'declined';
}

/** Takes what people did on the proposal into the drafts and profiles. */
export async function takeReview(
  work: UnitOfWork,
  envState: EnvironmentState,
  sources: Sources,
  seen: Observation,
  report: PassReport,
) {
  const { environment, config } = envState;
  const all = [...seen.dropped, ...seen.written, ...seen.overtaken];
  const outcomes = new Set<string>();
  for (const locale of new Set(all.map((line) => line.locale))) {
    const profile = await work.project.profile(profileName(locale, environment).name);
    if (!profile) continue;
    const own = <Line extends ProposalLine>(lines: Line[]) => lines.filter((line) => line.locale === locale);
    const profileKeys = work.profileKeys(profile);
    await work.loadKeys(
      profileKeys,
      own(all).flatMap((line) => sources.groupOf(line.key)),
    );
    const profileDrafts = await work.profileDrafts(profileKeys);

    for (const line of own(seen.dropped)) {
      const outcome = decline(work, profileDrafts, sources, line);
      outcomes.add(outcome);
      if (outcome === 'declined') report.declined++;
    }
    for (const { key, value } of own(seen.written)) {
      const sourceText = sources.find(key)?.unit.text ?? null;
      const draft = profileDrafts.automatic(profileName(config.source, environment).name);
      profileDrafts.put(draft, { key, value, origin: 'human', sourceText, author: REVIEWER });
    }
    for (const { key, value, base, git } of own(seen.overtaken)) {
      const chunk = profileKeys.get(key)?.chunk ?? sources.find(key)?.file.chunk ?? 'index';
      openConflict(work, profileKeys, { key, chunk, base, git, hosted: value }, envState.commit);
      profileKeys.log(key, 'drafted', value, REVIEWER);
      report.conflicts++;
    }

    // A declined hotfix ends.
    judge(profileKeys, checkContextIn(envState, sources));
    await ensureReleased(work, profileKeys, { commit: envState.commit, sources, changedInGit: false, report });
  }

  const isTurnedDown = outcomes.has('declined') && !outcomes.has('merged') && !seen.state?.lines.length;
  if (isTurnedDown) work.put('drafting', { ...(await loadDrafting(work.project, environment)), backfillPaused: true });
}
