import type { SnapshotSource } from '../git/snapshot.ts';
import type { EnvironmentState } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { releaseFlags } from './flags/release.ts';
import { forgetFlags } from './flags/work.ts';
import { reconcile, type Target } from './reconcile/reconcile.ts';
import { transact, type UnitOfWork } from './work/unit-of-work.ts';

export const previewEnvironment = (number: number): string => `pr-${number}`;

const previewRef = (number: number) => `refs/pull/${number}/head`;

/** The pull request that feeds this environment, if one does. */
export function previewNumber({
  branch,
  environment,
}: Pick<EnvironmentState, 'branch' | 'environment'>): number | undefined {
  const number = Number(environment.slice('pr-'.length));
  return branch === previewRef(number) && environment === previewEnvironment(number) ? number : undefined;
}

/** Stops following the environments that neither a branch nor a pull request feeds. */
export async function dropUnfedEnvironments(work: UnitOfWork, fed: ReadonlySet<string>): Promise<void> {
  for (const envState of await work.project.feeds()) {
    if (!fed.has(envState.environment) && previewNumber(envState) === undefined) work.remove('feeds', envState);
  }
}

/** Feeds and releases a pull request's own environment. False if a branch or a person has that environment already. */
export async function ensurePreview(
  project: ProjectStore,
  snapshot: SnapshotSource,
  number: number,
  target: Pick<Target, 'commit' | 'config' | 'limits'>,
): Promise<boolean> {
  const environment = previewEnvironment(number);
  const fed = await transact(project, { author: 'git', commit: target.commit }, async (work) => {
    const envState = (await project.feeds()).find((each) => each.environment === environment);
    const isTaken = envState
      ? previewNumber(envState) !== number
      : (await project.profiles()).some((profile) => profile.environment === environment);
    if (isTaken) return undefined;
    const branch = previewRef(number);
    const reconciled = await reconcile(work, snapshot, { ...target, environment, branch, confirm: false });
    return reconciled.envState;
  });
  if (fed) await releaseFlags({ project, repository: snapshot, envState: fed, limits: target.limits });
  return fed !== undefined;
}

export async function removePreview(project: ProjectStore, number: number): Promise<void> {
  const environment = previewEnvironment(number);
  if (!(await project.feeds()).some((envState) => previewNumber(envState) === number)) return;
  await project.lock('write', async () => {
    await forgetFlags(project, environment);
    await project.apply({
      remove: {
        feeds: [{ environment }],
        files: await project.files(environment),
        sources: await project.sources(environment),
        profiles: (await project.profiles()).filter((profile) => profile.environment === environment),
      },
    });
  });
}
