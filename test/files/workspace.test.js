import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openWorkspace } from '../../src/git/worktree/workspace.ts';
import { createRepo, tempDir, writeFiles } from '../support/repo.js';

const CONFIG = 'source: en\nfiles:\n  - path: locales/{locale}/app.json\n';
const PROJECT = { 'localeops.yml': CONFIG, 'locales/en/app.json': { hi: 'Hi' } };

function folder(files) {
  const dir = tempDir();
  writeFiles(dir, files);
  return dir;
}

test.each(['locales/en', '.github'])('a config in .github is found from %s, outside any repository', async (start) => {
  const dir = folder({ ...PROJECT, 'localeops.yml': null, '.github/localeops.yml': CONFIG });
  expect(await openWorkspace(join(dir, start), {})).toMatchObject({ root: dir, configPath: '.github/localeops.yml' });
});

test.each([
  ['a folder whose name ends in .github', 'acme.github', {}],
  ["an organization's .github repository", '.github', { '.git/HEAD': '' }],
])('a config is found in %s', async (_, name, more) => {
  const dir = join(tempDir(), name);
  writeFiles(dir, { ...PROJECT, ...more });
  expect(await openWorkspace(dir, {})).toMatchObject({ root: dir, configPath: 'localeops.yml' });
});

test('the search for a config stops at the top of the repository', async () => {
  const dir = folder({ ...PROJECT, 'inner/.git/HEAD': '' });
  await expect(openWorkspace(join(dir, 'inner'), {})).rejects.toThrow(/localeops init/);
});

test('new files count, and ignored or deleted ones do not', async () => {
  const repo = createRepo({ ...PROJECT, '.gitignore': 'en-XA/\n', 'locales/de/app.json': {} });
  repo.write({ 'locales/en-XA/app.json': {}, 'locales/fr/app.json': {}, 'locales/de/app.json': null });
  expect((await openWorkspace(repo.dir, {})).layout.locales).toEqual(['fr']);
});

test('a source locale that has no file is a config error', async () => {
  const dir = folder({ 'localeops.yml': CONFIG, 'locales/en-US/app.json': {} });
  await expect(openWorkspace(dir, {})).rejects.toThrow(/no file for the source locale, en/);
});

test('writing creates folders, keeps the mode and leaves nothing else behind', async () => {
  const dir = folder(PROJECT);
  chmodSync(join(dir, 'locales/en/app.json'), 0o640);
  const workspace = await openWorkspace(dir, {});
  expect(workspace.readFile('locales/fr/app.json')).toBeUndefined();
  for (const locale of ['en', 'fr']) workspace.writeFile(`locales/${locale}/app.json`, Buffer.from('{}'));
  expect(String(workspace.readFile('locales/fr/app.json'))).toBe('{}');
  expect(statSync(join(dir, 'locales/en/app.json')).mode & 0o777).toBe(0o640);
  expect(readdirSync(join(dir, 'locales/en'))).toEqual(['app.json']);
});

test('nothing is read or written through a link that leaves the root', async () => {
  const outside = folder({ 'app.json': 'untouched' });
  const dir = folder({ ...PROJECT, 'locales/de/keep': '', 'locales/it/keep': '' });
  symlinkSync(outside, join(dir, 'locales/fr'));
  symlinkSync(join(outside, 'app.json'), join(dir, 'locales/de/app.json'));
  symlinkSync(join(outside, 'new.json'), join(dir, 'locales/it/app.json'));
  const workspace = await openWorkspace(dir, {});
  for (const path of ['locales/fr/app.json', 'locales/fr/sub/new.json', 'locales/de/app.json', 'locales/it/app.json']) {
    expect(() => workspace.readFile(path)).toThrow(/symbolic link/);
    expect(() => workspace.writeFile(path, Buffer.from('{}'))).toThrow(/symbolic link/);
  }
  expect(readdirSync(outside)).toEqual(['app.json']);
  expect(readFileSync(join(outside, 'app.json'), 'utf8')).toBe('untouched');
});

test("a link to another locale's file is no target, and is never written through", async () => {
  const dir = folder({ ...PROJECT, 'locales/en-US/keep': '' });
  symlinkSync('../en/app.json', join(dir, 'locales/en-US/app.json'));
  symlinkSync('en', join(dir, 'locales/en-GB'));
  const workspace = await openWorkspace(dir, {});
  expect(workspace.layout.locales).toEqual([]);
  for (const locale of ['en-US', 'en-GB']) {
    expect(() => workspace.writeFile(`locales/${locale}/app.json`, Buffer.from('{}'))).toThrow(/another locale's file/);
  }
});
