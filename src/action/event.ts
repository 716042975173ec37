import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { parseConfig } from '../catalog/config/parse.ts';
import { proposalBase, proposalBranch } from '../catalog/config/proposal-branch.ts';
import type { Env } from '../catalog/limits.ts';
import { findConfig, unlessItThrows } from '../git/worktree/root.ts';
import type { Inputs } from './inputs.ts';

const side = z.object({
  ref: z.string(),
  sha: z.string().optional(),
  repo: z.object({ full_name: z.string() }).nullish(),
});

const eventSchema = z.object({
  pull_request: z.object({ head: side, base: side }).optional().catch(undefined),
  repository: z.object({ default_branch: z.string() }).optional().catch(undefined),
  merge_group: z.object({ base_ref: z.string() }).optional().catch(undefined),
});

export function eventOf({ GITHUB_EVENT_PATH: path }: Env): z.output<typeof eventSchema> {
  return path && existsSync(path) ? eventSchema.parse(JSON.parse(readFileSync(path, 'utf8'))) : {};
}

/** A config that cannot be read is for the command to report. */
function checkedOutConfig(dir: string) {
  return unlessItThrows(() => {
    const found = findConfig(dir);
    return found && parseConfig(readFileSync(join(found.root, found.configPath)), found.configPath);
  });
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
export function loopBranchOf({ env, dir }: Inputs): { branch: string; isOwn: boolean } | undefined {
  const config = checkedOutConfig(dir);
  const { pull_request: pull } = eventOf(env);
  if (pull) {
    const { head, base } = pull;
    const isProposal = head.ref === proposalBranch(base.ref, config) && head.repo?.full_name === base.repo?.full_name;
    return isProposal ? { branch: base.ref, isOwn: false } : undefined;
  }
  const branch = env.GITHUB_EVENT_NAME === 'merge_group' ? undefined : branchIn(env.GITHUB_REF);
  const base = branch && proposalBase(branch, config, eventOf(env).repository?.default_branch);
  if (base) return { branch: base, isOwn: false };
  return branch ? { branch, isOwn: true } : undefined;
}
