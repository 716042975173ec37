import { startRepository, WRITE } from './action.js';
import { checksOn, SHOP, startShop } from './app.js';
import { cli } from './cli.js';
import { tempDir } from './repo.js';
import { startServer } from './server.js';
import { apiClient } from './service.js';

async function app(files) {
  const { github, repo, api, settle } = await startShop(files);
  return {
    github,
    repo,
    api,
    async turn() {
      await settle();
      const { conclusion, output } = checksOn(repo, 'main', 'LocaleOps release').at(-1);
      return { isGreen: conclusion === 'success', said: output.summary.replace(/\\|\u2060/g, '') };
    },
  };
}

function action({ github, repo, attempt }) {
  return {
    github,
    repo,
    async turn() {
      const { code, stdout } = await attempt();
      return { isGreen: code === 0, said: stdout };
    },
  };
}

const translate = async (files) =>
  action(await startRepository({ ...SHOP, ...files }, { inputs: { command: 'translate' } }));

async function sync(files) {
  const options = { permissions: { ...WRITE, 'id-token': 'write' } };
  const world = await startRepository({ ...SHOP, ...files }, { inputs: { command: 'sync' }, options });
  const data = tempDir();
  const create = ['projects', 'create', 'Shop', '--data', data, '--repo-id', String(world.repo.id), '--json'];
  const project = (await cli(create)).json();
  const { url } = await startServer(['serve', '--data', data], {
    env: { LOCALEOPS_OIDC_ISSUER: world.github.oidcIssuer },
  });
  world.inputs.server = url;
  await world.step();
  return { ...action(world), api: apiClient(fetch, { url, ...project }) };
}

/**
 * The three ways to keep a translation pull request, each started on `SHOP` with these files. `turn` lets it catch up
 * with the repository, and gives what a person sees then: the check on main's head, or the workflow's run.
 */
export const DOORS = [
  ['the App', app],
  ["the Action's translate", translate],
  ["the Action's sync", sync],
];
