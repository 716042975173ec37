import type { Plan } from './plan.ts';
import type { Base } from './types.ts';

type CommitPlan = Extract<Plan, { kind: 'commit' }>;

/**
 * The commits to try in turn for a branch at `tip`, each of which proposes the same: the planned one, a merge of the
 * base where force-pushes are refused, and a commit with one parent where merges are refused too.
 */
export async function* waysForward(
  { repository, commit: base }: Base,
  plan: CommitPlan,
  tip: string | undefined,
): AsyncGenerator<CommitPlan> {
  yield plan;
  const { commit, state } = plan;
  if (!tip || commit.parents.includes(tip)) return;
  const fork = await repository.mergeBase(tip, base);
  if (fork === tip) return;
  if (fork !== base) yield { ...plan, commit: { ...commit, parents: [tip, base] } };
  if (!fork) return;
  const [then, now] = await Promise.all([repository.tree(fork), repository.tree(base)]);
  if ([...commit.files.keys()].some((path) => then.get(path)?.blob !== now.get(path)?.blob)) return;
  yield { kind: 'commit', commit: { ...commit, parents: [tip], from: fork }, state: { ...state, base: fork } };
}
