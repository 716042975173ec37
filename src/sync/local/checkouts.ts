import { z } from 'zod';
import { proposalBase } from '../../catalog/config/proposal-branch.ts';
import type { LocalRepository } from '../../git/local.ts';
import type { Heads } from '../../git/repository.ts';
import type { ProjectStore } from '../../store/store.ts';
import { storedProposalBranch } from '../proposal/name.ts';
import { type Assignment, nameEnvironment } from './environments.ts';
import { chooseHome, listedOn, type Situation } from './home.ts';

const HOME = 'followed-branch';
const OWN = 'branch-environments';

async function ownEnvironments(project: ProjectStore): Promise<Map<string, string>> {
  return new Map(z.array(z.tuple([z.string(), z.string()])).safeParse(await project.note(OWN)).data);
}

/** A proposal stands for the branch that it is made for, and never gets an environment. */
async function workingBranch(project: ProjectStore, { current, branches }: Heads, feeds: Situation['feeds']) {
  if (!current) return undefined;
  for (const { branch } of feeds) {
    const isItsProposal = branch !== current && (await storedProposalBranch(project, branch)) === current;
    if (isItsProposal) return branches.has(branch) ? branch : undefined;
  }
  return proposalBase(current, undefined) || (await project.proposal(current)) ? undefined : current;
}

/** Gives the default branch and the one that is checked out an environment, where the config gives them none. */
async function assign(project: ProjectStore, situation: Situation, stored: Assignment['own']): Promise<Assignment> {
  const { branches, checkedOut, feeds } = situation;
  const home = await chooseHome(situation);
  const configured = await listedOn(situation, home);
  const listed = new Map(Object.entries(configured ?? { [home]: 'prod' }));
  const claimed = new Set(['prod', ...listed.values()]);
  const own = new Map([...stored].filter(([branch, environment]) => !listed.has(branch) && !claimed.has(environment)));
  for (const branch of new Set([home, checkedOut ?? home])) {
    if (listed.has(branch) || own.has(branch) || !branches.has(branch)) continue;
    // A config that cannot be read just now may list this branch, so what it feeds stays.
    const fed = feeds.find((feed) => feed.branch === branch && !claimed.has(feed.environment))?.environment;
    const inUse = (await project.profiles()).map(({ environment }) => environment);
    const taken = new Set([...claimed, ...own.values(), ...inUse]);
    own.set(branch, fed ?? (configured && !taken.has('dev') ? 'dev' : nameEnvironment(branch, taken)));
  }
  return { home, own };
}

/**
 * A local repository as its store sees it. The default branch is the one that the store remembers, and any other that
 * is checked out gets an environment of its own, so that one branch's strings never replace another's.
 */
export function followCheckouts(project: ProjectStore, repository: LocalRepository): LocalRepository {
  async function look(found: Heads) {
    const [note, stored, feeds] = await Promise.all([project.note(HOME), ownEnvironments(project), project.feeds()]);
    const remembered = z.string().safeParse(note).data;
    const checkedOut = await workingBranch(project, found, feeds);
    const situation = { repository, branches: found.branches, checkedOut, remembered, feeds };
    const { home, own } = await assign(project, situation, stored);
    const heads: Heads = { ...found, defaultBranch: home, current: checkedOut ?? home, ownEnvironments: own };
    const isNews = JSON.stringify([home, ...own]) !== JSON.stringify([remembered, ...stored]);
    const notes = Object.entries({ [HOME]: home, [OWN]: [...own] }).map(([name, value]) => ({
      name,
      value,
      expiresAt: null,
    }));
    return { heads, notes: isNews ? notes : undefined };
  }

  return {
    ...repository,
    peekHeads: async () => (await look(await repository.heads())).heads,
    async heads() {
      const seen = await look(await repository.heads());
      if (!seen.notes) return seen.heads;
      // Another process may be naming an environment too.
      return project.lock('write', async () => {
        const { heads, notes } = await look(await repository.heads());
        if (notes) await project.apply({ put: { notes } });
        return heads;
      });
    },
  };
}
