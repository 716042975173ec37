import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parse } from 'yaml';
import { z } from 'zod';
import type { Config } from '../catalog/config/types.ts';
import type { Env } from '../catalog/limits.ts';
import { diagnoseBranch } from '../doctor/branch.ts';
import { attempt, type Diagnosis, REQUEST_TIMEOUT_MS, verdicts } from '../doctor/diagnosis.ts';
import { diagnoseModel } from '../doctor/model.ts';
import { openWorkspace } from '../git/worktree/workspace.ts';
import type { GitHubRepo } from '../github/repo.ts';
import { explained, openGitHub, repositoryOf } from './github.ts';
import type { Inputs } from './inputs.ts';

type Run = Pick<Inputs, 'dir' | 'env' | 'githubToken'>;

const { ok, error, unknown } = verdicts('permissions');
const add = (permission: string) => `Add "${permission}: write" under permissions in the workflow.`;

/** Git's first request of a push only lists refs, and GitHub refuses it to a token that cannot write. */
async function diagnoseContents({ env, githubToken }: Run): Promise<Diagnosis> {
  const { status, body } = await fetch(`${repositoryOf(env).url}.git/info/refs?service=git-receive-pack`, {
    headers: { authorization: `Basic ${btoa(`x-access-token:${githubToken}`)}` },
    redirect: 'manual',
    signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
  });
  await body?.cancel();
  if (status === 200) return ok('The token may write branches.');
  if ([401, 403, 404].includes(status)) return error(`The token may not write branches. ${add('contents')}`);
  return unknown(`GitHub answered ${status} when asked whether the token may write branches. Run this again.`);
}

const grants = z.object({ permissions: z.union([z.string(), z.record(z.string(), z.string())]).optional() });
const workflowSchema = grants.extend({ jobs: z.record(z.string(), grants) });

/** GitHub does not tell a token its permissions, so this reads what the workflow's file asks for. */
async function diagnosePulls({ env }: Run): Promise<Diagnosis> {
  const path = /\.github\/workflows\/[^/@]+/.exec(env.GITHUB_WORKFLOW_REF ?? '')?.[0] ?? '';
  const workflow = await readFile(join(env.GITHUB_WORKSPACE ?? '.', path), 'utf8')
    .then((text) => workflowSchema.parse(parse(text, { logLevel: 'error' })))
    .catch(() => undefined);
  const asked = workflow?.jobs[env.GITHUB_JOB ?? '']?.permissions ?? workflow?.permissions;
  if (!asked) return unknown(`No permissions were found in the workflow's file. ${add('pull-requests')}`);
  const mayWrite = typeof asked === 'string' ? asked === 'write-all' : asked['pull-requests'] === 'write';
  if (mayWrite) return ok(`${path} lets the job write pull requests.`);
  return error(`${path} does not let the job write pull requests. ${add('pull-requests')}`);
}

async function diagnoseSetting({ octokit, owner, repo }: GitHubRepo): Promise<Diagnosis> {
  const setting = '"Allow GitHub Actions to create and approve pull requests", under Settings → Actions → General';
  const answer = await octokit
    .request('GET /repos/{owner}/{repo}/actions/permissions/workflow', { owner, repo })
    .catch(() => undefined);
  if (!answer) return unknown(`Only an admin's token can read ${setting}. See that it is on.`);
  return answer.data.can_approve_pull_request_reviews ? ok(`${setting}, is on.`) : error(`Turn on ${setting}.`);
}

async function diagnoseGitHub(run: Run, config: Config | undefined): Promise<Diagnosis[]> {
  if (!run.githubToken) return [error("There is no GitHub token. Pass the job's as github-token, or as GITHUB_TOKEN.")];
  const github = openGitHub(run);
  const { octokit, owner, repo } = github;
  const { data } = await octokit.request('GET /repos/{owner}/{repo}', { owner, repo });
  const checks = [await diagnoseContents(run), await diagnosePulls(run), await diagnoseSetting(github)];
  for (const base of config?.environments ? Object.keys(config.environments) : [data.default_branch]) {
    checks.push(await diagnoseBranch(github, base, config));
  }
  return checks;
}

/** Whether this job could keep the translation pull request. It sends only GET requests. */
export async function diagnoseWorkflow(run: Run & { server?: string }): Promise<Diagnosis[]> {
  let config: Config | undefined;
  const checks = await attempt('config', async () => {
    const workspace = await openWorkspace(run.dir, run.env);
    config = workspace.config;
    return verdicts('config').ok(`${workspace.configPath} can be read.`);
  });
  const onGitHub = () => diagnoseGitHub(run, config).catch((caught) => Promise.reject(explained(caught)));
  checks.push(...(await attempt('permissions', onGitHub)));
  // A server drafts with a key of its own.
  return run.server ? checks : [...checks, await diagnoseModel(config?.translate, run.env)];
}

export const isWorkflow = (env: Env): boolean => env.GITHUB_ACTIONS === 'true';
