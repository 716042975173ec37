import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../support/cli-in-process.js';
import { createRepo } from '../support/repo.js';

const SET = 'source: en\nfiles:\n  - path: "{locale}.json"\n';
const STRINGS = { 'en.json': { hi: 'Hi' }, 'de.json': { hi: 'Hallo' }, 'pl.json': { hi: 'Cześć' } };

async function add(repo, locale) {
  const { stdout, ...rest } = await cli(['locales', 'add', locale, '--json'], { cwd: repo.dir });
  return { ...rest, ...JSON.parse(stdout) };
}

test.each([
  ['locales: [de, pl] # shipped\n', 'locales: [de, ko, pl] # shipped\n'],
  ['locales: ["pl", "de"]', 'locales: ["pl", "de", "ko"]'],
  ['locales: [\n  pl,\n  de,\n]\n', 'locales: [\n  pl,\n  de,\n  ko,\n]\n'],
  ['locales:\n- de # German\n- pl\n', 'locales:\n- de # German\n- ko\n- pl\n'],
  ['locales:\r\n  - pl\r\n  - de # German\r\n', 'locales:\r\n  - pl\r\n  - de # German\r\n  - ko\r\n'],
  ['locales: []\n', 'locales: [ko]\n'],
  ['    locales: &all [de]\nlocales: *all\n', '    locales: &all [de, ko]\nlocales: *all\n'],
])('a list of targets grows in its own style: %j', async (before, after) => {
  const repo = createRepo({ ...STRINGS, 'localeops.yml': SET + before });
  expect(await add(repo, 'KO')).toMatchObject({ code: 0, locale: 'ko', files: ['localeops.yml'] });
  expect(repo.read('localeops.yml')).toBe(SET + after);
  expect((await add(repo, 'ko')).files).toEqual([]);
});

test('without a list, the locale gets empty files, so that the config goes on finding every other', async () => {
  const config = `${SET}  - path: "rails/{chunk}.{locale}.yml"\n`;
  const rails = { 'rails/mail.en.yml': 'en:\n  bye: Bye\n', 'rails/mail.pt_PT.yml': 'pt_PT:\n  bye: Adeus\n' };
  const repo = createRepo({ ...STRINGS, ...rails, 'localeops.yml': config });
  expect(await add(repo, 'pt-BR')).toMatchObject({
    locales: ['de', 'pl', 'pt-BR', 'pt-PT'],
    files: ['pt-BR.json', 'rails/mail.pt_BR.yml'],
  });
  expect(repo.read('localeops.yml')).toBe(config);
  expect((await cli(['check'], { cwd: repo.dir })).code).toBe(0);
  await cli(['translate', '--provider', 'pseudo'], { cwd: repo.dir });
  expect(repo.read('rails/mail.pt_BR.yml')).toMatch(/^pt.BR:\n {2}bye: \S/);
  expect((await add(repo, 'pt_BR')).files).toEqual([]);
});

test.each([
  ['en', 'is the source locale'],
  ['../x', 'no known locale code'],
  ['korean', 'no known locale code'],
])('%s is refused', async (locale, cause) => {
  const repo = createRepo({ ...STRINGS, 'localeops.yml': SET });
  expect(await add(repo, locale)).toMatchObject({ code: 2, error: { message: expect.stringContaining(cause) } });
  expect(existsSync(join(repo.dir, 'korean.json'))).toBe(false);
});
