import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loginPath, saveLogin } from '../../src/client/saved-login.ts';
import { cli } from '../support/cli.js';
import { tempDir } from '../support/repo.js';
import { hosted, plainStore, project } from '../support/transfer.js';

/** Runs the built command, and holds it to an exit code. */
function commandIn(cwd, env) {
  const HOME = tempDir();
  return async (args, code = 0) => {
    const result = await cli(typeof args === 'string' ? args.split(' ') : args, { cwd, env: { HOME, ...env } });
    expect(result.code, result.stdout + result.stderr).toBe(code);
    return result;
  };
}

const pointingAt = ({ url, token }) => ({ LOCALEOPS_URL: url, LOCALEOPS_TOKEN: token });

test("the loop runs on a repository's own store, from an edit to a rollback and a conflict", async () => {
  const repo = project();
  repo.git('config', 'user.name', 'Tester');
  const run = commandIn(repo.dir);
  await run('keys set fr:prod bye Adieu');
  expect((await run('sync')).stdout).toContain('1 string on the branch localeops/main');
  expect((await run('keys history fr:prod bye')).stdout).toMatch(/updated +Tester +Adieu\n.* created .* Ciao/);
  const { id } = (await run('publish fr:prod --json')).json();
  await run('rollback fr:prod');
  expect((await run('releases fr:prod')).stdout).toMatch(new RegExp(`${id}.*\\w{7}\\nrel_.* live\\n$`));

  repo.commit({ 'fr.json': { hello: 'Salut {{name}}', bye: 'À plus' } });
  const [conflict] = (await run('conflicts --json')).json().data;
  await run(`conflicts restore ${conflict.id}`);
  expect((await run('pull')).stdout).toMatch(/fr:prod +bye +À plus +Adieu/);
  repo.commit({ 'fr.json': '{' });
  expect((await run('sync', 1)).stdout).toContain('error fr.json:1');
});

test('a draft is created, translated, corrected and submitted', async () => {
  const repo = project({ 'fr.json': {} });
  const run = commandIn(repo.dir);
  expect((await run('coverage --min 50', 1)).stderr).toContain('below 50% in fr:prod');
  const { id } = (await run('drafts create fr:prod --json')).json();
  expect((await run(`drafts translate ${id} --provider pseudo`)).stdout).toContain('Drafted 2 strings');
  expect((await run(`drafts set ${id} hello {{nom}}`, 1)).stdout).toContain('error placeholder');
  await run(`drafts decline ${id} --key hello`);
  await run(`drafts submit ${id}`);
  expect((await run(`drafts get ${id}`)).stdout).toContain('is submitted, with 1 string pending');
  expect((await run('retranslate --locale fr --json')).json()).toEqual({ asked: 1 });
});

test('lists page, and --all goes through every page', async () => {
  const api = await plainStore();
  const run = commandIn(tempDir(), pointingAt(api));
  await run('profiles create en:prod');
  const keys = Array.from({ length: 450 }, (_, at) => ({ key: `key${at}`, value: 'Line\n\x1b[2J' }));
  await api.post('/v1/profiles/en:prod/keys/bulk', { keys });
  const { stdout } = await run('keys en:prod');
  expect(stdout).toContain('50 of 450. See more with --page 2');
  expect(stdout).not.toContain('\x1b');
  expect((await run('keys list en:prod --all --json')).json().data).toHaveLength(450);
  expect((await run('profiles --json')).json()).toEqual(await api.get('/v1/profiles'));
  expect((await run('profiles delete en:prod', 1)).stderr).toContain('add --force');
  await run('profiles delete en:prod --force');
});

test('exit codes tell broken values, conflicts and absent keys from wrong calls', async () => {
  const api = await plainStore();
  const repo = project();
  const run = commandIn(repo.dir, pointingAt(api));
  await run('push');
  expect((await run('keys set fr:prod hello {{nom}}', 1)).stdout).toContain('cannot go live');
  expect((await run('publish fr:prod', 1)).stdout).toContain('left out hello');
  repo.write({ 'fr.json': { hello: 'Coucou {{name}}', bye: 'Ciao' } });
  expect((await run('push', 1)).stdout).toContain('conflict  fr:prod  hello');
  expect((await run('keys set fr:prod bulk Vrac')).stdout).toMatch(/^Vrac\n/);
  await run('keys delete fr:prod bulk absent', 1);
  expect((await run('keys get fr:prod bulk --json', 1)).json().error.code).toBe('not_found');
  expect((await run('push --locale de', 2)).stderr).toContain('Give one of: en, fr');
  expect((await commandIn(tempDir())('profiles', 2)).stderr).toContain('Give --server');
});

test('export and import move a project through a file', async () => {
  const [from, to] = [await plainStore(), await plainStore()];
  const repo = project();
  const run = commandIn(repo.dir, pointingAt(from));
  await run('push');
  await run('export shop.json');
  await run(`import shop.json --server ${to.url} --token ${to.token}`);
  expect(await hosted(to, 'fr:prod')).toEqual(await hosted(from, 'fr:prod'));
  repo.write({ 'shop.json': { ...JSON.parse(repo.read('shop.json')), version: 2 } });
  expect((await run('import shop.json', 2)).stderr).toContain('no export that this version can read');
});

test('a new token is printed alone, serves as a saved login, and ends when it is revoked', async () => {
  const api = await plainStore();
  const env = { HOME: tempDir() };
  const run = commandIn(tempDir(), env);
  const asAdmin = `--server ${api.url} --token ${api.token}`;
  const token = (await run(`tokens create ci --scope write,publish ${asAdmin}`)).stdout.trim();
  saveLogin(env, { server: api.url, token });
  const { stdout } = await run('whoami');
  expect(stdout).toMatch(/Name +ci\nScopes +write, publish/);
  expect(stdout).not.toContain(token);
  expect((await run('tokens', 1)).stderr).toContain('scope "admin"');
  const { id } = (await run(`tokens ${asAdmin} --json`)).json().data.find(({ name }) => name === 'ci');
  await run(`tokens revoke ${id} ${asAdmin}`);
  await run('whoami', 1);
  await run('logout');
  expect(existsSync(loginPath(env))).toBe(false);
});

test('a file that is named on the command line may be as PowerShell saves it, and one that is absent is named', async () => {
  const repo = project();
  const run = commandIn(repo.dir, pointingAt(await plainStore()));
  await run('push');
  const exported = `\uFEFF${(await run('export')).stdout}`;
  for (const charset of ['utf8', 'utf16le']) {
    writeFileSync(join(repo.dir, 'export.json'), exported, charset);
    await run('import export.json');
  }
  expect((await run('flags set-file absent.yml', 2)).stderr).toMatch(/absent\.yml cannot be read .*Check the path/);
});

test("an error that repeats a key cannot move the terminal's cursor", async () => {
  const { stderr } = await commandIn(project().dir)(['keys', 'get', 'fr:prod', 'a\x1b[2Jb'], 1);
  expect(stderr).toContain('fr:prod has no key "a\\u001b[2Jb"');
});
