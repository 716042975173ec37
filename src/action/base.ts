import { UserError } from '../catalog/errors.ts';
import { git } from '../git/run.ts';
import { findRepository } from '../git/worktree/root.ts';
import { openRemote } from './checkout.ts';
import { baseBranchOf, eventOf } from './event.ts';
import type { Inputs } from './inputs.ts';

async function defaultBranch(inputs: Inputs): Promise<string | undefined> {
  const named = eventOf(inputs.env).repository?.default_branch;
  const dir = findRepository(inputs.dir);
  if (named || !dir || !inputs.githubToken) return named;
  const heads = await openRemote(inputs, dir)
    .heads([])
    .catch(() => undefined);
  return heads?.defaultBranch || undefined;
}

/** The branch that a run's change is compared with: its pull request's base or, for a push elsewhere, the default one. */
export async function comparedBranch(inputs: Inputs): Promise<string | undefined> {
  const { GITHUB_EVENT_NAME: event, GITHUB_REF: ref } = inputs.env;
  const base = baseBranchOf(inputs.env);
  if (base || event !== 'push' || !ref?.startsWith('refs/heads/')) return base;
  const main = await defaultBranch(inputs);
  return ref === `refs/heads/${main}` ? undefined : main;
}

/** Under `pull_request_target` a checkout has the base, and checking that would pass any pull request. */
export async function assertChangeCheckedOut({ env, dir }: Inputs): Promise<void> {
  if (env.GITHUB_EVENT_NAME !== 'pull_request_target') return;
  const head = eventOf(env).pull_request?.head.sha;
  if (head && findRepository(dir)) {
    const [id, commit] = await Promise.all([git(dir, ['rev-parse', 'HEAD']), git(dir, ['cat-file', 'commit', 'HEAD'])]);
    if (id.text.trim() === head || commit.text.split('\n\n')[0]?.includes(`\nparent ${head}\n`)) return;
  }
  throw new UserError(
    'invalid_input',
    "Under pull_request_target the checkout has the base's files, so the pull request would pass unchecked. Run check on pull_request: it needs no secret, and works for forks.",
  );
}
