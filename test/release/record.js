// Has a built checkout of a release write the files that every later version must honour, into a folder named after it:
// RELEASE=/path/to/checkout npx vitest run --config test/release/vitest.config.js
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { readBack } from '../store/fixture/read-back.js';
import { startRepository } from '../support/action.js';
import { cli, spawnCli } from '../support/cli.js';
import { PROPOSAL, PSEUDO, people } from '../support/loop.js';
import { startPostgres } from '../support/postgres.js';
import { createRepo, tempDir } from '../support/repo.js';
import { PATIENTLY, startServer } from '../support/server.js';
import { visitor } from '../support/web.js';
import { scriptSizes } from './script-sizes.js';
import { surfaceOf } from './surface.js';

const root = resolve(process.env.RELEASE);
process.env.LOCALEOPS_TEST_CLI = join(root, 'dist/cli.js');
const folder = join(import.meta.dirname, JSON.parse(readFileSync(join(root, 'package.json'))).version);
mkdirSync(folder);
const at = (name) => join(folder, name);
const writeJson = (name, value) => writeFileSync(at(name), `${JSON.stringify(value, null, 2)}\n`);
const succeed = async (args, options) => expect(await cli(args, options)).toMatchObject({ code: 0 });

const en = { title: 'Garden', save: 'Save', open: 'Open', close: 'Close', help: 'Help' };
const files = { 'localeops.yml': PSEUDO, 'en.json': en, 'fr.json': { title: 'Jardin', save: 'Enregistrer' } };

/** A reviewer rewrites `open`, declines `help`, and leaves the machine's `close`. */
const reviewed = ({ help: _, ...proposed }) => ({ 'fr.json': { ...proposed, open: 'Ouvrir' } });

/** Each table and index takes at least one page, so small pages make a small file. */
const shrink = (path) =>
  new Database(path).exec('pragma journal_mode = delete; pragma page_size = 1024; vacuum').close();

async function logIn({ url, started }) {
  const HOME = tempDir();
  const child = spawnCli(['login', '--server', url, '--no-browser'], { env: { HOME } });
  let output = '';
  child.stderr.on('data', (text) => (output += text));
  await expect.poll(() => output, PATIENTLY).toContain('Waiting');
  const person = visitor({ url });
  await person.open(started.dashboard);
  const [, challenge] = /challenge=(\S+)/.exec(output);
  const { project } = await (
    await cli(['whoami', '--json'], { env: { LOCALEOPS_URL: url, LOCALEOPS_TOKEN: started.token } })
  ).json();
  await person.post('/login', { challenge, project, role: 'write', decision: 'approve' });
  await expect.poll(() => child.exitCode, PATIENTLY).toBe(0);
  copyFileSync(join(HOME, '.config/localeops/login.json'), at('login.json'));
}

async function dumpPostgres() {
  const cluster = await startPostgres();
  onTestFinished(cluster.remove);
  const [env, data] = [{ DATABASE_URL: await cluster.database() }, tempDir()];
  await succeed(['restore', at('backup.db'), '--data', data], { env });
  const store = await (await import(join(root, 'src/store/open.ts'))).openStore(env, data);
  const queue = await store.queue();
  await queue.add(['running', 'waiting'].map((key) => ({ lane: 'a', key, data: { key }, runAt: 5 })));
  await queue.claim(10, 20);
  await queue.add([{ lane: 'b', key: 'later', data: { text: 'é\0' }, runAt: 5000 }]);
  await store.close();
  const dump = execFileSync('pg_dump', ['--no-owner', '--inserts', env.DATABASE_URL], { encoding: 'utf8' });
  writeFileSync(at('postgres.sql'), dump.replace(/^(?:--|\\(?:un)?restrict ).*\n/gm, '').replace(/\n{2,}/g, '\n'));
}

test('the public surface', async () => {
  writeFileSync(at('surface.txt'), `${(await surfaceOf(root)).join('\n')}\n`);
});

test('a store with an open proposal, its repository, and the copies of it', async () => {
  const repo = createRepo(files);
  const { review, proposed } = people(repo);
  const api = await startServer(['dev', repo.dir]);
  await api.edit('fr:prod', 'title', 'Potager');
  await api.sync();
  review(reviewed(proposed('fr.json')));
  await api.sync();
  await api.post('/v1/profiles', { name: 'de:staging' });
  await api.post('/v1/profiles/de:staging/keys', { key: 'mail', value: 'Grüße', description: 'A subject' });
  await api.post('/v1/profiles/de:staging/publish');
  await logIn(api);
  // The token opens nothing but these files.
  const { token } = await api.post('/v1/tokens', { name: 'fixture', scopes: ['admin'] });
  await succeed(['export', at('export.json')], { env: { LOCALEOPS_URL: api.url, LOCALEOPS_TOKEN: token } });
  await api.stop();

  repo.git('bundle', 'create', '-q', at('repository.bundle'), 'main', PROPOSAL);
  await succeed(['backup', at('backup.db')], { cwd: repo.dir });
  shrink(join(repo.dir, '.git/localeops/localeops.db'));
  copyFileSync(join(repo.dir, '.git/localeops/localeops.db'), at('store.db'));
  shrink(at('backup.db'));
  await dumpPostgres();

  const served = await startServer(['serve', '--data', join(repo.dir, '.git/localeops')]);
  const get = async (path) => (await served.request('GET', path, undefined, { authorization: `Bearer ${token}` })).body;
  writeJson('answers.json', { token, publicKey: api.publicKey, answers: await readBack(get, api.publicKey) });
});

test("the Action's record, and its repository", async () => {
  const options = { main: join(root, 'action/index.mjs') };
  const { repo, step, pull, proposed } = await startRepository(files, { inputs: { command: 'translate' }, options });
  await step();
  pull().push(reviewed(proposed('fr.json')));
  repo.push({ 'en.json': { ...en, quit: 'Quit' } });
  await step();
  repo.git('bundle', 'create', '-q', at('action.bundle'), 'main', PROPOSAL);
  const { title, body, author } = pull();
  writeJson('action-pull.json', { title, body, by: author });
});

test('the script that apps ship', () => writeJson('script-sizes.json', scriptSizes(root)));
