import { checkContextOf } from '../setting.ts';
import type { ProfileKeys } from '../work/profile-keys.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import { judge, STALE } from './judge.ts';
import { release } from './release.ts';

/** Where `checks` makes staleness an error, a confirmation is all that a merged translation needs to be live again. */
export async function releaseConfirmed(work: UnitOfWork, profileKeys: ProfileKeys): Promise<void> {
  if (![...profileKeys.written].some((key) => key.withheld === STALE && key.baseStaleFrom === null)) return;
  const { environment, pinned } = profileKeys.profile;
  const checkContext = await checkContextOf(work.project, environment);
  judge(profileKeys, checkContext);
  if (!pinned)
    await release(work, profileKeys, checkContext.sources, (await work.project.envState(environment))?.commit ?? null);
}
