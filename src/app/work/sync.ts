import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { CHECK_NAMES } from '../../github/checks/check-run.ts';
import { blockedCheck } from '../../github/checks/release.ts';
import { openNote } from '../../store/note.ts';
import type { PassReport } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { configPathIn, environmentsOf } from '../../sync/branch-config.ts';
import { runHostPass } from '../../sync/host/pass.ts';
import { openProposalPull, type ProposalPull, retireProposal } from '../../sync/host/pull.ts';
import { followedBranches } from '../../sync/loop.ts';
import type { PassRequest } from '../../sync/pass.ts';
import { refreshFlagPulls } from './change.ts';
import { isTerminal } from './failure.ts';
import type { JobContext, ProjectJobContext } from './job-context.ts';
import { tellLive } from './live.ts';
import { offerOnboarding, withdrawOnboarding } from './onboarding.ts';

/** The branches that the config named at the last pass, whether or not they existed. */
export const listedBranches = (project: ProjectStore) =>
  openNote(project, 'github-branches', { names: z.array(z.string()) });

async function notOurs({ store, remote }: JobContext): Promise<string> {
  const id = (await store.findProject({ repoId: remote.id }))?.id;
  return `The project ${id} was created for this repository by hand, so the App only checks pull requests. To have the App feed it, the operator adds it to LOCALEOPS_ADOPT_PROJECTS.`;
}

const pass = (context: ProjectJobContext, pull: ProposalPull, request: PassRequest & { branch: string }) =>
  runHostPass(context, pull, request, (commit) => tellLive(context, commit));

/** One branch's pass, for a person who asked. */
export async function passNow(jobContext: JobContext, request: PassRequest): Promise<PassReport> {
  const { project } = jobContext;
  if (!project) throw new UserError('conflict', await notOurs(jobContext));
  const branch = request.branch ?? jobContext.remote.default_branch;
  const own = { ...jobContext, project };
  return pass(own, await openProposalPull(own, branch), { ...request, branch });
}

async function passAll(jobContext: ProjectJobContext, pulls: ReadonlyMap<string, ProposalPull>): Promise<void> {
  const heads = await jobContext.repository.heads();
  const environments = await environmentsOf(jobContext.repository, heads).catch((error) => {
    if (!isTerminal(error)) throw error;
  });
  const errors: unknown[] = [];
  if (environments) {
    const listed = await listedBranches(jobContext.project);
    const names = [...environments.keys()];
    for (const name of listed.value.names?.filter((each) => !environments.has(each)) ?? []) {
      // A proposal that cannot be ended stays listed for the next attempt, and holds up no release.
      await retireProposal(jobContext, name).catch((error) => {
        errors.push(error);
        names.push(name);
      });
    }
    await listed.set({ names });
  }
  const branches = await followedBranches(jobContext, heads);
  const pullFor = async (branch: string) => pulls.get(branch) ?? openProposalPull(jobContext, branch);
  // No branch's release waits while one before it is translated. Its whole pass follows, and reports any failure.
  for (const { branch, commit } of await jobContext.project.feeds()) {
    if (branches.indexOf(branch) < 1 || commit === heads.branches.get(branch)) continue;
    await pass(jobContext, await pullFor(branch), { branch, reconcileOnly: true }).catch(() => undefined);
  }
  for (const branch of branches) {
    const pull = await pullFor(branch);
    await pass(jobContext, pull, { branch }).catch((error) => errors.push(error));
  }
  if (errors.length > 0) throw errors.find((error) => !isTerminal(error)) ?? errors[0];
}

/** A pass for each followed branch, or onboarding for a repository that has never had a config. */
export async function syncRepository(jobContext: JobContext): Promise<void> {
  const { project, repository } = jobContext;
  const pulls = new Map<string, ProposalPull>();
  const feeds = (await project?.feeds()) ?? [];
  for (const { branch } of feeds)
    if (project) pulls.set(branch, await openProposalPull({ ...jobContext, project }, branch));

  const head = (await repository.heads()).branches.get(jobContext.remote.default_branch);
  if (!head) return;
  if (!project)
    return jobContext.checks.ensure(CHECK_NAMES.release, head, blockedCheck('neutral', await notOurs(jobContext)));
  const own = { ...jobContext, project };
  if (feeds.length === 0 && !configPathIn(await repository.tree(head))) return offerOnboarding(own, head);
  await passAll(own, pulls);
  await withdrawOnboarding(own);
  await refreshFlagPulls(own);
}
