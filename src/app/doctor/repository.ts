import { z } from 'zod';
import { parseConfig } from '../../catalog/config/parse.ts';
import { CONFIG_PATHS } from '../../catalog/config/paths.ts';
import type { Config } from '../../catalog/config/types.ts';
import { messageOf } from '../../catalog/errors.ts';
import { diagnoseBranch } from '../../doctor/branch.ts';
import { type Diagnosis, verdicts } from '../../doctor/diagnosis.ts';
import { type GitHubRepo, ifFound } from '../../github/repo.ts';
import type { RemoteRepository } from '../work/locate.ts';

const fileSchema = z.object({ content: z.string() });

async function configOn({ octokit, owner, repo }: GitHubRepo, ref: string, folder: string) {
  for (const path of CONFIG_PATHS.map((name) => folder + name)) {
    const answer = await ifFound(
      octokit.request('GET /repos/{owner}/{repo}/contents/{path}', { owner, repo, path, ref }),
    );
    const file = fileSchema.safeParse(answer).data;
    if (file) return parseConfig(Buffer.from(file.content, 'base64'), path);
  }
  return undefined;
}

/** The config of each followed branch, and the rules on its proposal's branch. Gives the default branch's config too. */
export async function diagnoseRepository(
  octokit: GitHubRepo['octokit'],
  remote: RemoteRepository,
  folder: string,
): Promise<{ checks: Diagnosis[]; config?: Config }> {
  const { warning, error } = verdicts('config');
  const { full_name: name, default_branch: main } = remote;
  const github = { octokit, owner: remote.owner.login, repo: remote.name, url: remote.html_url };
  try {
    const config = await configOn(github, main, folder);
    const checks = config
      ? []
      : [warning(`${name}: no config was found on ${main}. Run localeops init, and commit it.`)];
    for (const branch of config?.environments ? Object.keys(config.environments) : [main]) {
      const own = branch === main ? config : await configOn(github, branch, folder);
      checks.push(await diagnoseBranch(github, branch, own));
    }
    return { checks, config };
  } catch (caught) {
    return { checks: [error(`${name}: ${messageOf(caught)}`)] };
  }
}
