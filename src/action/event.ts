import { existsSync, readFileSync } from 'node:fs';
import { z } from 'zod';
import type { Env } from '../catalog/limits.ts';
import { proposalBranch } from '../git/repository.ts';

const side = z.object({ ref: z.string(), repo: z.object({ full_name: z.string() }).nullish() });

const eventSchema = z.object({
  pull_request: z.object({ head: side, base: side }).optional().catch(undefined),
  merge_group: z.object({ base_ref: z.string() }).optional().catch(undefined),
});

function eventOf({ GITHUB_EVENT_PATH: path }: Env): z.output<typeof eventSchema> {
  return path && existsSync(path) ? eventSchema.parse(JSON.parse(readFileSync(path, 'utf8'))) : {};
}

const branchIn = (ref: string | undefined) => /^refs\/heads\/(.+)$/.exec(ref ?? '')?.[1];

/** The branch that the run's pull request or merge group goes into. */
export function baseBranchOf(env: Env): string | undefined {
  const { pull_request, merge_group } = eventOf(env);
  return pull_request?.base.ref ?? branchIn(merge_group?.base_ref) ?? (env.GITHUB_BASE_REF || undefined);
}

/**
 * The branch that a run of the loop is about. An event on a proposal wakes its base. Tags, merge groups and other pull
 * requests have none.
 */
export function loopBranchOf(env: Env): { branch: string; isOwn: boolean } | undefined {
  const { pull_request: pull } = eventOf(env);
  if (pull) {
    const { head, base } = pull;
    const isProposal = head.ref === proposalBranch(base.ref) && head.repo?.full_name === base.repo?.full_name;
    return isProposal ? { branch: base.ref, isOwn: false } : undefined;
  }
  const branch = env.GITHUB_EVENT_NAME === 'merge_group' ? undefined : branchIn(env.GITHUB_REF);
  const prefix = proposalBranch('');
  if (branch?.startsWith(prefix)) return { branch: branch.slice(prefix.length), isOwn: false };
  return branch ? { branch, isOwn: true } : undefined;
}
