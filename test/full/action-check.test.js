import { expect, test } from 'vitest';
import { runAction, startRepository } from '../support/action.js';
import { config } from '../support/loop.js';

const READ = { options: { permissions: { contents: 'read' } } };
const en = { hello: 'Hello {name}', save: 'Save', open: 'Open', close: 'Close' };

test('check annotates the file and line, writes a summary and outputs, and asks nothing of GitHub', async () => {
  const files = { 'web/en.json': en, 'web/fr.json': { save: 'Enregistrer', hello: 'Salut {nom}' } };
  const { attempt, github } = await startRepository(
    { ...files, 'localeops.yml': null, 'web/localeops.yml': config() },
    READ,
  );
  const { code, errors, outputs, summary, result } = await attempt({ 'working-directory': 'web', 'github-token': '' });
  expect(code).toBe(1);
  expect(errors).toMatchObject([{ file: 'web/fr.json', line: '3', title: 'placeholder (fr)' }]);
  expect(outputs).toMatchObject({ errors: '1', coverage: '0.5', changed: 'false' });
  expect(result.locales.fr).toEqual({ total: 4, translated: 2, missing: 2, stale: 0 });
  expect(summary).toContain('| error | `web/fr.json:3` | `hello` |');
  expect(summary).toContain('| fr | 50% | 2 |');
  expect([...github.requests, ...github.gitRequests]).toEqual([]);
});

test('min-coverage takes a share or a percentage, and names the locales below it', async () => {
  const { attempt } = await startRepository(
    { 'en.json': en, 'de.json': en, 'fr.json': { save: 'a', open: 'b' } },
    READ,
  );
  expect((await attempt({ 'min-coverage': '0.5' })).code).toBe(0);
  const short = await attempt({ command: 'status', 'min-coverage': '51' });
  expect(short.code).toBe(1);
  expect(short.failure).toMatch(/min-coverage of 51%25: fr \(50%25\)\./);
  expect((await attempt({ 'min-coverage': 'most' })).failure).toContain('Give a share such as 0.9');
});

test("on a fork's pull request in a shallow checkout, check reports only what the change brings in", async () => {
  const old = { hello: 'Salut {nom}' };
  const { repo } = await startRepository({ 'en.json': en, 'fr.json': old });
  const fork = repo.fork('stranger');
  fork.push({ 'de.json': { save: 'Speichern {x}' } }, { branch: 'german' });
  for (let count = 0; count < 40; count++) fork.push({ count }, { branch: 'german' });
  const { number } = repo.openPull('german', { fork });
  repo.push({ 'README.md': 'Moved on' });
  const pull_request = {
    head: { ref: 'german', repo: { full_name: fork.fullName } },
    base: { ref: 'main', repo: { full_name: repo.fullName } },
  };
  const run = { ...READ.options, event: 'pull_request', ref: `refs/pull/${number}/head`, payload: { pull_request } };

  const change = await runAction(repo, {}, run);
  expect(change.errors.map(({ file }) => file)).toEqual(['de.json']);
  expect(change.stdout).toContain('The change to main brings in 1 error');
  const whole = await runAction(repo, { input: 'base: false' }, run);
  expect(whole.errors.map(({ file }) => file)).toEqual(['de.json', 'fr.json']);
  const blind = await runAction(repo, { 'github-token': 'ghs_expired' }, run);
  expect(blind.errors).toHaveLength(2);
  expect(blind.stdout).toContain('main could not be compared with');
  expect((await runAction(repo, { command: 'translate' }, run)).stdout).toContain('This run is for no branch');
});

test('strings in locale files never become workflow commands or markup', async () => {
  const key = (index) => `k${index}\n::set-output name=x::y\r::stop-commands::z ##[add-path]/tmp <img src=x> |`;
  const strings = (value) => Object.fromEntries(Array.from({ length: 14 }, (_, index) => [key(index), value]));
  const { attempt } = await startRepository({ 'en.json': strings('A {a}'), 'fr.json': strings('A {b}') }, READ);
  const { commands, errors, outputs, summary } = await attempt();
  expect(new Set(commands.map(({ name }) => name))).toEqual(new Set(['add-mask', 'error']));
  expect(errors).toHaveLength(10);
  expect(outputs.errors).toBe('14');
  expect(summary.match(/^\| error \|/gm)).toHaveLength(14);
  expect(summary.replace(/`[^`]*`/g, '')).not.toMatch(/(?<!\\)<img/);
});

test('a wrong call says what to change', async () => {
  const { attempt } = await startRepository({ 'en.json': en });
  const failure = async (inputs) => {
    const ran = await attempt(inputs);
    expect(ran.code).toBe(1);
    return ran.failure;
  };
  expect(await failure({ command: 'publsh' })).toContain('Did you mean publish?');
  expect(await failure({ input: '[1' })).toContain('input is neither JSON nor YAML');
  expect(await failure({ input: 'locale: fr' })).toContain('locale');
  expect(await failure({ 'working-directory': 'absent' })).toContain('there is no folder');
  expect(await failure({ command: 'coverage' })).toContain('Give its address as the server input');
  expect(await failure({ command: 'coverage', server: 'http://127.0.0.1' })).toContain('"id-token: write"');
  expect(await failure({ command: 'translate' })).toContain('anthropic-api-key is empty');
});
