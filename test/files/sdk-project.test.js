import { expect, test } from 'vitest';
import { readProject } from '../../sdk/src/next/project-files.ts';
import { cli } from '../support/cli-in-process.js';
import { createRepo } from '../support/repo.js';

const hi = { hi: 'Hi' };

// The SDK is published alone, so it reads localeops.yml with code of its own, which has to agree with the service's.
test.each([
  [
    'a file',
    '{ path: "m/{locale}.json", exclude: [./m/app.json] }',
    { 'm/en.json': hi, 'm/fr.json': hi, 'm/app.json': hi },
    ['index'],
  ],
  [
    'a chunk in every locale, and a folder',
    '{ path: "m/{locale}/{chunk}.json", exclude: ["m/{locale}/*-test.json", m/de/, "**/old"] }',
    { 'm/en/a.json': hi, 'm/en/a-test.json': hi, 'm/fr/a.json': hi, 'm/de/a.json': hi, 'm/en/old/b.json': hi },
    ['a'],
  ],
])('withLocaleOps leaves out what the config excludes: %s', async (_, set, files, chunks) => {
  const { dir } = createRepo({ 'localeops.yml': `source: en\nfiles:\n  - ${set}\n`, ...files });
  const targets = Object.keys((await cli(['status', '--json'], { cwd: dir })).json().locales);
  const { locales, shipped } = readProject(dir);
  expect([targets, locales, shipped.map(({ chunk }) => chunk)]).toEqual([['fr'], ['en', 'fr'], chunks]);
});
