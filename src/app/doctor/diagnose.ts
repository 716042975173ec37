import { z } from 'zod';
import type { Config } from '../../catalog/config/types.ts';
import type { Env } from '../../catalog/limits.ts';
import { counted } from '../../catalog/wording.ts';
import { attempt, type Diagnosis, verdicts } from '../../doctor/diagnosis.ts';
import { diagnoseModel } from '../../doctor/model.ts';
import type { Notes } from '../../store/store.ts';
import type { AppSettings } from '../settings.ts';
import { connectGitHub, type GitHubApp } from '../work/client.ts';
import { knownFolder } from '../work/folder.ts';
import { isAllowed } from '../work/link.ts';
import { repositoriesOf } from '../work/locate.ts';
import * as registration from './registration.ts';
import { diagnoseRepository } from './repository.ts';

const MOST_REPOSITORIES = 20;

export interface Examined {
  settings: AppSettings;
  env: Env;
  notes: Pick<Notes, 'get'>;
  publicUrl: string | undefined;
  /** Only this repository, as `owner/name`. */
  repo?: string;
}

const installationSchema = z.object({
  id: z.int(),
  account: z.object({ login: z.string().optional() }).nullable(),
  html_url: z.string(),
  permissions: registration.permissionsSchema,
  suspended_at: z.string().nullable(),
});

/** Each installation's state, and the repositories of those that the server works for. */
async function survey(github: GitHubApp, env: Env) {
  const { ok, warning, error } = verdicts('installation');
  const listed = z
    .array(installationSchema)
    .parse(await github.octokit.paginate('GET /app/installations', { per_page: 100 }));
  const checks: Diagnosis[] = [];
  const repositories = [];
  let usable = 0;
  for (const { id, account, html_url: page, permissions, suspended_at } of listed) {
    const owner = account?.login ?? `installation ${id}`;
    const lacking = registration.lackingPermissions(permissions).join(', ');
    if (!(await isAllowed({ env, github }, owner))) {
      checks.push(
        warning(`${owner} installed the App, but is ignored. To serve it, add it to LOCALEOPS_ALLOWED_OWNERS.`),
      );
    } else if (suspended_at) checks.push(error(`${owner} has suspended the App. An owner can undo that at ${page}.`));
    else {
      usable++;
      const found = await repositoriesOf(github, id);
      const own = typeof found === 'string' ? [] : found.filter(({ archived }) => !archived);
      repositories.push(...own.map((remote) => ({ id, remote })));
      const refusal = `${owner} has not granted ${lacking}. Once the App asks for that, an owner accepts it at ${page}.`;
      checks.push(
        lacking ? error(refusal) : ok(`${owner}, with ${counted(own.length, 'repository', 'repositories')}.`),
      );
    }
  }
  if (usable === 0) checks.push(error('No allowed owner has the App running. Choose Install on its page on GitHub.'));
  return { checks, repositories };
}

async function diagnoseInstallations(github: GitHubApp, { env, notes, repo }: Examined): Promise<Diagnosis[]> {
  const { error, unknown } = verdicts('repository');
  const { checks, repositories } = await survey(github, env);
  const chosen = repositories.filter(({ remote }) => !repo || remote.full_name.toLowerCase() === repo.toLowerCase());
  if (repo && chosen.length === 0) checks.push(error(`The App does not work on ${repo}. Add it to an installation.`));
  const models = new Map<string, Config['translate']>();
  for (const { id, remote } of chosen.slice(0, MOST_REPOSITORIES)) {
    const { octokit } = await github.installation(id);
    const found = await diagnoseRepository(octokit, remote, (await knownFolder(notes, remote.id)) ?? '');
    checks.push(...found.checks);
    const translate = found.config?.translate;
    if (translate) models.set(`${translate.provider} ${translate.model}`, translate);
  }
  const left = chosen.length - MOST_REPOSITORIES;
  if (left > 0) checks.push(unknown(`${counted(left, 'more repository', 'more repositories')}. Name one with --repo.`));
  for (const translate of models.size > 0 ? models.values() : [undefined])
    checks.push(await diagnoseModel(translate, env));
  return checks;
}

/** Reads how the App stands on GitHub. Its only requests that are no GET ask for an installation's token. */
export async function diagnoseApp(examined: Examined): Promise<Diagnosis[]> {
  const { settings, publicUrl, env } = examined;
  const github = await connectGitHub(settings, () => {});
  const checks = await attempt('app', async () => {
    const app = registration.registrationSchema.parse((await github.octokit.request('GET /app')).data);
    return [
      verdicts('app').ok(`GitHub accepts the key of ${app.slug}.`),
      registration.diagnosePermissions(app),
      ...(await attempt('visibility', () => registration.diagnoseVisibility(settings.apiUrl, app))),
      ...(await attempt('webhook', () => registration.diagnoseWebhook(github, publicUrl))),
      ...(await attempt('deliveries', () => registration.diagnoseDeliveries(github))),
      ...(await attempt('installation', () => diagnoseInstallations(github, examined))),
    ];
  });
  return checks.some(({ check }) => check === 'model') ? checks : [...checks, await diagnoseModel(undefined, env)];
}
