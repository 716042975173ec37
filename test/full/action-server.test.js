import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startRepository, WRITE } from '../support/action.js';
import { cli } from '../support/cli.js';
import { validateTraffic } from '../support/github/validate.js';
import { config, PROPOSAL, PSEUDO } from '../support/loop.js';
import { tempDir } from '../support/repo.js';
import { startServer } from '../support/server.js';
import { apiClient } from '../support/service.js';

const OIDC = { ...WRITE, 'id-token': 'write' };
const en = { save: 'Save', open: 'Open' };
const files = { 'en.json': en, 'fr.json': { save: 'Enregistrer' } };

/** A real server with a project that is bound to the repository. Steps sign in by OIDC unless given a token. */
async function start(more) {
  const world = await startRepository(
    { ...files, ...more },
    { inputs: { command: 'sync' }, options: { permissions: OIDC } },
  );
  const data = tempDir();
  const create = ['projects', 'create', 'Shop', '--data', data, '--repo-id', String(world.repo.id), '--json'];
  const project = (await cli(create)).json();
  const env = { LOCALEOPS_OIDC_ISSUER: world.github.oidcIssuer };
  const { url } = await startServer(['serve', '--data', data], { env });
  world.inputs.server = url;
  return { ...world, api: apiClient(fetch, { url, ...project }) };
}

test('sync releases the branch, proposes what comes back, and takes in what reviewers do', async () => {
  const { github, repo, api, step, pull, proposed } = await start({ 'localeops.yml': PSEUDO });
  expect((await step({ 'dry-run': 'true' })).result.created).toBe(3);
  expect(await api.list('/v1/profiles')).toEqual([]);

  const first = await step();
  expect(await api.live('fr:prod')).toEqual({ save: 'Enregistrer' });
  expect(first.outputs).toMatchObject({ changed: 'true', 'pull-request-url': `${github.url}/acme/shop/pull/1` });
  expect(first.outputs.release).toMatch(/^rel_\w+ rel_\w+$/);
  expect(proposed('fr.json').open).toMatch(/^⟦/);
  expect((await step()).outputs.changed).toBe('false');

  pull().push({ 'fr.json': { save: 'Enregistrer', open: 'Ouvrir' } });
  await api.edit('fr:prod', 'save', 'Sauver');
  await step();
  expect(proposed('fr.json')).toEqual({ save: 'Sauver', open: 'Ouvrir' });
  expect(pull().body).toContain('| `save` | `Save` | `Enregistrer` | `Sauver` | person |');
  pull().merge('squash');
  await step();
  expect(await api.live('fr:prod')).toEqual({ save: 'Sauver', open: 'Ouvrir' });
  expect(repo.head(PROPOSAL)).toBeUndefined();

  await api.edit('fr:prod', 'save', 'Garder');
  await step();
  pull().close();
  expect((await step()).result.declined).toBe(1);
  expect((await api.key('fr:prod', 'save')).value).toBe('Sauver');
  expect([pull(), repo.head(PROPOSAL)]).toEqual([undefined, undefined]);
  await validateTraffic(github);
});

test('a late or slow run never undoes a newer one, and a force-push is followed', async () => {
  const { github, repo, api, step } = await start();
  const origin = repo.head('main');
  const late = repo.workflow({ permissions: OIDC });
  repo.push({ 'fr.json': { save: 'Deux' } });
  await step();
  await step({}, { run: late });
  expect(await api.live('fr:prod')).toEqual({ save: 'Deux' });

  // This run has read the head, and is overtaken while it fetches it.
  // It fetches the config first, so the head must move after that for there to be more to fetch.
  let hasMoved = false;
  github.before(
    ({ route }) => !hasMoved && route === 'GET /repos/{owner}/{repo}/pulls',
    async () => {
      hasMoved = true;
      repo.push({ 'fr.json': { save: 'Trois' } });
    },
  );
  const listings = () => github.requests.filter(({ route }) => route === 'GET /repos/{owner}/{repo}/pulls').length;
  const before = listings();
  const connections = new Set();
  // After it lists pull requests, its first connection reads the heads and its second fetches.
  const isFetch = (request) =>
    request.route === 'GIT upload-pack' &&
    request.method === 'GET' &&
    listings() > before &&
    connections.add(request).size === 2;
  let overtaken = false;
  github.before(isFetch, async () => {
    repo.push({ 'fr.json': { save: 'Quatre' } });
    overtaken = (await step()).code === 0;
  });
  await step({}, { run: late });
  expect(overtaken).toBe(true);
  expect(await api.history('fr:prod', 'save')).toEqual(['Quatre', 'Deux']);

  repo.git('update-ref', 'refs/heads/main', origin);
  await step();
  expect(await api.live('fr:prod')).toEqual({ save: 'Enregistrer' });
});

test("only the default branch assigns environments, and a workflow publishes only in its own branch's", async () => {
  const { repo, api, step, attempt } = await start({
    'localeops.yml': config('environments: { main: prod, next: staging }\n'),
  });
  const claim = (branch) => ({
    'localeops.yml': config(`environments: { ${branch}: prod }\n`),
    'fr.json': { save: branch },
  });
  for (const branch of ['next', 'feature']) repo.push(claim(branch), { branch });
  expect((await attempt({}, { ref: 'refs/heads/next' })).failure).toContain('Sync the default branch, main, first');
  await step();
  await step({}, { ref: 'refs/heads/next' });
  expect((await step({}, { ref: 'refs/heads/feature' })).result.skipped).toMatchObject([{ reason: 'no-environment' }]);
  expect([await api.live('fr:prod'), await api.live('fr:staging')]).toEqual([
    { save: 'Enregistrer' },
    { save: 'next' },
  ]);

  const publish = (profile, options) => attempt({ command: 'publish', input: `profile: ${profile}` }, options);
  expect((await publish('fr:staging', { ref: 'refs/heads/next' })).code).toBe(0);
  expect((await publish('fr:prod', { ref: 'refs/heads/next' })).failure).toContain('publish in staging');
  expect((await publish('fr:prod', { event: 'issue_comment' })).failure).toContain('may only read');
});

test('pull, push, publish, rollback, coverage and any other operation run with a token', async () => {
  const { api, inputs, step, attempt } = await start();
  inputs.token = api.token;
  await step();
  const run = (command, input, more) =>
    step({ command, input: JSON.stringify(input ?? {}), ...more }, { permissions: {} });
  await run('update-key', { profile: 'fr:prod', key: 'save', value: 'Sauver' });
  const pulled = await run('pull');
  expect(readFileSync(join(pulled.dir, 'fr.json'), 'utf8')).toBe('{\n  "save": "Sauver"\n}\n');
  expect(pulled.outputs.changed).toBe('true');
  expect((await run('push')).outputs.changed).toBe('false');

  await run('publish', { profile: 'fr:prod' }, { 'dry-run': 'true' });
  expect(await api.live('fr:prod')).toEqual({ save: 'Enregistrer' });
  const published = await run('publish', { profile: 'fr:prod' });
  expect(await api.live('fr:prod')).toEqual({ save: 'Sauver' });
  const rolled = await run('rollback', { profile: 'fr:prod' });
  expect(await api.live('fr:prod')).toEqual({ save: 'Enregistrer' });
  const releases = (await run('list-releases', { profile: 'fr:prod' })).result.data.map(({ id }) => id);
  expect(releases).toEqual([published.outputs.release, rolled.outputs.release]);

  expect(await attempt({ command: 'coverage', 'min-coverage': '90%' })).toMatchObject({
    code: 1,
    outputs: { coverage: '0.5' },
  });
  expect(JSON.stringify((await run('export')).result)).toContain('Sauver');
  const made = await run('create-token', { scopes: ['write'] });
  expect(made.commands).toContainEqual({ name: 'add-mask', message: made.result.token });
  expect(made.stdout.replace(/^::add-mask::.*$/gm, '') + made.summary).not.toContain('i18n_at_');
  expect((await attempt({ token: made.result.token })).failure).toContain('"write" and "publish"');
});
