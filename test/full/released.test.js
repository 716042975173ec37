import { expect, test } from 'vitest';
import { createApi } from '../../src/api/index.ts';
import { openLocalRepository } from '../../src/git/local.ts';
import { expectProposalToGoOn, expectReleasedAnswers, releasedCredentials } from '../release/open-proposal.js';
import { fetchBranches, readReleased, released, releasedRepository } from '../release/released.js';
import { storeAt } from '../store/contract/index.js';
import { startRepository } from '../support/action.js';
import { cli } from '../support/cli.js';
import { PROPOSAL } from '../support/loop.js';
import { runPass } from '../support/pass.js';
import { ask, usePostgres } from '../support/postgres.js';
import { tempDir, writeFiles } from '../support/repo.js';
import { startServer } from '../support/server.js';
import { apiClient } from '../support/service.js';

const postgres = usePostgres();

async function releasedDatabase() {
  const place = await postgres.place();
  await ask(place.env.DATABASE_URL, readReleased('postgres.sql'));
  return place;
}

test("version 0.1.0's PostgreSQL store reads back whole, and its open proposal goes on", async () => {
  const [store, repo] = [await storeAt(await releasedDatabase()), releasedRepository()];
  const api = apiClient(createApi({ store, env: {}, loopOf: async () => undefined }).fetch, releasedCredentials);
  await expectReleasedAnswers(api);
  const project = store.project((await api.get('/v1/whoami')).project);
  const repository = await openLocalRepository(repo.dir);
  await expectProposalToGoOn(repo, api, () => runPass({ project, repository, env: {} }));
});

test('the jobs that version 0.1.0 left in PostgreSQL run, each once', async () => {
  const place = await releasedDatabase();
  const queue = await (await storeAt(place)).queue();
  expect(await queue.depth(10)).toEqual({ waiting: 2, delayed: 1, running: 0 });
  const ran = [];
  for (let job = await queue.claim(5000, 6000); job; job = await queue.claim(5000, 6000)) {
    ran.push([job.lane, job.key, job.data]);
    await queue.finish(job.id);
  }
  expect(ran).toEqual([
    ['a', 'running', { key: 'running' }],
    ['b', 'later', { text: 'é\0' }],
    ['a', 'waiting', { key: 'waiting' }],
  ]);
  expect(await (await (await storeAt(place)).queue()).claim(5000, 6000)).toBeUndefined();
});

test("the record that version 0.1.0's Action left still tells a person's values from a machine's", async () => {
  const { repo, step, pull, proposed } = await startRepository({}, { inputs: { command: 'translate' } });
  repo.git(...fetchBranches('action.bundle'));
  repo.openPull(PROPOSAL, JSON.parse(readReleased('action-pull.json')));
  const before = { title: 'Jardin', save: 'Enregistrer', open: 'Ouvrir', close: '⟦Çĺóšé⟧', quit: '⟦Ǫúíţ⟧' };
  expect((await step()).outputs.changed).toBe('false');
  expect(proposed('fr.json')).toEqual(before);

  repo.push({ 'en.json': { ...JSON.parse(repo.read('en.json')), open: 'Open up', close: 'Shut' } });
  await step();
  expect(proposed('fr.json')).toEqual({ ...before, close: '⟦Šĥúţ⟧' });
  expect([repo.pulls().length, pull().body]).toEqual([1, expect.stringContaining('`Ouvrir` | person |')]);
});

test("version 0.1.0's backup is restored, its saved login signs in, and its export is imported", async () => {
  const [data, HOME] = [tempDir(), tempDir()];
  await cli(['restore', released('backup.db'), '--data', data]);
  const fresh = (await cli(['projects', 'create', 'Fresh', '--data', data, '--json'])).json();
  const { url } = await startServer(['serve', '--data', data]);
  await expectReleasedAnswers(apiClient(fetch, { ...releasedCredentials, url }));
  // Only the port differs from run to run.
  writeFiles(HOME, { '.config/localeops/login.json': readReleased('login.json').replace(/http:[^"]+/, url) });
  expect((await cli(['whoami', '--json'], { env: { HOME } })).json()).toMatchObject({ scopes: ['read', 'write'] });

  const env = { LOCALEOPS_URL: url, LOCALEOPS_TOKEN: fresh.token };
  expect(await cli(['import', released('export.json')], { env })).toMatchObject({ code: 0 });
  const { profiles } = JSON.parse(readReleased('export.json'));
  const strings = ({ name, keys }) => [name, keys.map(({ key, value, description }) => [key, value, description])];
  const again = (await cli(['export', '--json'], { env })).json();
  expect(again.profiles.map(strings)).toEqual(profiles.map(strings));
  const api = apiClient(fetch, { ...fresh, url });
  expect(await api.live('de:staging')).toEqual({ mail: 'Grüße' });
  expect(await api.live('fr:prod')).toMatchObject({ title: 'Jardin' });
  expect((await api.key('fr:prod', 'title')).value).toBe('Potager');
});
