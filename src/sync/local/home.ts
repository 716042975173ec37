import { UserError } from '../../catalog/errors.ts';
import { ask } from '../../git/ask.ts';
import { checkedOutBranch, type LocalRepository } from '../../git/local.ts';
import type { Heads } from '../../git/repository.ts';
import type { EnvironmentState } from '../../store/records.ts';
import { configAt, configPathIn } from '../branch-config.ts';
import { prodBranchIn } from './environments.ts';

/** A local repository at one moment, and what its store remembers. */
export interface Situation {
  repository: LocalRepository;
  branches: Heads['branches'];
  /** The branch that is checked out, or whose proposal is. */
  checkedOut: string | undefined;
  remembered: string | undefined;
  feeds: readonly Pick<EnvironmentState, 'environment' | 'branch' | 'commit'>[];
}

/** A branch's `environments`. A config that cannot be read has none here, and its pass reports it. */
export async function listedOn({ repository, branches }: Situation, branch: string | undefined) {
  const commit = branch && branches.get(branch);
  if (!commit) return undefined;
  try {
    return (await configAt(repository, commit, branch)).environments;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

async function hasConfig({ repository, branches }: Situation, branch: string | undefined): Promise<boolean> {
  const commit = branch && branches.get(branch);
  return commit ? configPathIn(await repository.tree(commit)) !== undefined : false;
}

/** The names that the repository's main line may have. */
async function trunksOf({ repository }: Situation): Promise<string[]> {
  const remote = await ask(repository.dir, 'symbolic-ref', '--quiet', 'refs/remotes/origin/HEAD');
  return remote ? [remote.slice('refs/remotes/origin/'.length)] : ['main', 'master'];
}

/** The remembered branch while it exists. A store that has read nothing yet is not held to one without a config. */
async function rememberedOrNext(situation: Situation): Promise<string> {
  const { repository, branches, checkedOut, remembered, feeds } = situation;
  if (remembered && branches.has(remembered) && (feeds.length > 0 || (await hasConfig(situation, remembered)))) {
    return remembered;
  }
  const lastCommit = feeds.find(({ branch }) => branch === remembered)?.commit;
  const isRenamed = checkedOut && branches.get(checkedOut) === lastCommit;
  for (const trunk of lastCommit && !isRenamed ? await trunksOf(situation) : []) {
    if (await hasConfig(situation, trunk)) return trunk;
  }
  return checkedOut ?? checkedOutBranch(repository.dir);
}

/**
 * The default branch of a local store. A store that was made on a side branch hands that role to the branch which
 * `environments` gives `prod` to, if that branch's own config agrees.
 */
export async function chooseHome(situation: Situation): Promise<string> {
  const home = await rememberedOrNext(situation);
  const own = await listedOn(situation, home);
  if (own && Object.hasOwn(own, home)) return home;
  const named = prodBranchIn(own ?? (await listedOn(situation, situation.checkedOut)));
  if (!named || named === home || prodBranchIn(await listedOn(situation, named)) !== named) return home;
  return (await trunksOf(situation)).includes(home) ? home : named;
}
