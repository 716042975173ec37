import { profileName } from '../../catalog/profile-name.ts';
import type { EnvironmentState, PassReport, Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { judge } from '../release/judge.ts';
import { ensureReleased } from '../release/release.ts';
import { checkContextIn } from '../setting.ts';
import type { Sources } from '../sources.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import { openConflict } from './conflicts.ts';
import { Mover } from './mover.ts';

/** A pass that has reconciled. */
export interface MovingPass {
  project: ProjectStore;
  envState: EnvironmentState;
  sources: Sources;
  report: PassReport;
}

/** Moves one profile's pending values, opens the conflicts that result, and ends the hotfixes that moved. */
export async function moveIn(
  work: UnitOfWork,
  { envState, sources, report }: MovingPass,
  profile: Profile,
  move: (mover: Mover) => Promise<void>,
): Promise<void> {
  const { environment, config, commit } = envState;
  const profileKeys = work.profileKeys(profile);
  const sourceProfile = profileName(config.source, environment).name;
  const mover = await Mover.open(work, await work.profileDrafts(profileKeys), { sources, sourceProfile, clashes: [] });
  await move(mover);
  for (const clash of mover.clashes) openConflict(work, profileKeys, clash, commit);
  // A conflict that this pass opened and has settled again is no news.
  const passing = [...mover.settled].filter((conflict) => conflict.commit === commit).length;
  report.conflicts = Math.max(0, report.conflicts - passing) + mover.clashes.size;
  judge(profileKeys, checkContextIn(envState, sources));
  await ensureReleased(work, profileKeys, { commit, sources, changedInGit: false, report });
}
