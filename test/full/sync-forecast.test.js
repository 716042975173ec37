import { describe, expect, test } from 'vitest';
import { briefsFor } from '../../src/sync/draft/briefs.ts';
import { cli } from '../support/cli-in-process.js';
import { config, PROPOSAL, startLoop } from '../support/loop.js';
import { startModel } from '../support/model.js';
import { createRepo } from '../support/repo.js';

const en = { dig: 'Dig', hoe: 'Hoe', rake: 'Rake', sow: 'Sow' };
const de = { dig: 'Graben', hoe: 'Hacken', rake: 'Harken', sow: 'Säen' };

async function withModel(files) {
  const model = await startModel();
  return { model, loop: await startLoop(files, { env: model.env }) };
}

describe('a sync that drafts nothing', () => {
  test("proposes a person's edit alone, and the next one drafts what was left", async () => {
    const { model, loop } = await withModel({ 'en.json': en, 'de.json': de });
    loop.repo.commit({ 'en.json': { ...en, weed: 'Weed' } });
    await loop.ok('PATCH', loop.keyPath('de:prod', 'dig'), { value: 'Umgraben' });
    expect(await loop.sync({ draft: false })).toMatchObject({ created: 1, drafted: 0, proposal: { entries: 1 } });
    expect([loop.proposed('de.json'), model.requests]).toEqual([{ ...de, dig: 'Umgraben' }, []]);
    expect(await loop.sync()).toMatchObject({ drafted: 1, proposal: { entries: 2 } });
  });

  test('on the command line, after a dry run that says what a plain sync would cost', async () => {
    const model = await startModel();
    const repo = createRepo({ 'localeops.yml': config(), 'en.json': en, 'de.json': { dig: 'Graben' }, 'fr.json': {} });
    const run = (...args) => cli(args, { cwd: repo.dir, env: model.env });
    expect((await run('sync', '--dry-run')).stdout).toMatch(
      /would draft 3 in de.*4 in fr\. It would send 7 strings to anthropic, for about [\d,]+ tokens\..*--no-draft/,
    );
    await run('keys', 'set', 'de:prod', 'dig', 'Umgraben');
    expect((await run('sync', '--no-draft')).code).toBe(0);
    expect([repo.git('diff', '--numstat', 'main', PROPOSAL), model.requests]).toEqual(['1\t1\tde.json', []]);
  });
});

test('a dry run foretells the drafts of a commit that it has not applied', async () => {
  const tip = 'Water the beds before noon.';
  const { model, loop } = await withModel({
    'en.json': { ...en, tip },
    'de.json': { ...de, tip: 'Gieße vormittags.' },
  });
  const { rake, ...rest } = en;
  const more = { n_one: '{{count}} pot', n_other: '{{count}} pots', tip, again: tip, sow: 'Sow thinly', harrow: rake };
  loop.repo.commit({ 'en.json': { ...rest, ...more }, 'pl.json': { dig: 'Kop' } });
  const revision = await loop.project.revision();
  const dry = await loop.sync({ dryRun: true });
  expect(dry.forecast).toMatchObject({ provider: 'anthropic', strings: 8, locales: { de: 4, pl: 9 } });
  expect([model.requests, await loop.project.revision()]).toEqual([[], revision]);
  expect(await loop.sync({ dryRun: true, draft: false })).toMatchObject({ drafted: 0 });
  expect((await loop.sync()).drafted).toBe(dry.drafted);
  expect(await loop.sync({ dryRun: true })).toMatchObject({ drafted: 0, forecast: { strings: 0 } });
});

test('a pass shares backfill among locales, and later drafts see the terms of those that await review', async () => {
  const settings = 'translate: { backfill: 4, locales: { pl: { backfill: 0 } } }';
  const files = { 'localeops.yml': config(settings), 'en.json': en, 'de.json': {}, 'fr.json': {}, 'pl.json': {} };
  const { model, loop } = await withModel(files);
  expect(['de', 'fr', 'pl'].map((locale) => Object.keys(loop.proposed(`${locale}.json`)).length)).toEqual([2, 2, 0]);
  await loop.push({ 'en.json': { ...en, deep: 'Dig deep' } });
  const { prompt } = model.requests.findLast((request) => request.prompt.locale === 'de');
  expect(prompt.terms).toEqual([{ source: 'Dig', translation: '[de] Dig' }]);
});

test('a description set through the API keeps memory from a sentence', async () => {
  const tip = 'Water the beds before noon.';
  const model = await startModel();
  const loop = await startLoop({ 'en.json': { tip }, 'de.json': { tip: 'Gieße vormittags.' } }, { env: model.env });
  await loop.ok('PATCH', loop.keyPath('en:prod', 'tip'), { description: 'Said by a child' });
  await loop.push({ 'en.json': { tip, again: tip } });
  expect(loop.proposed('de.json').again).toBe(`[de] ${tip}`);
});

test("a string's brief is what the model is sent", async () => {
  const glossary = 'translate: { glossary: [{ term: pot, policy: translate_as, fr: pot de fleurs }] }';
  const source = { empty: 'Empty pot', n_one: '{{count}} empty pot', n_other: '{{count}} empty pots' };
  const { model, loop } = await withModel({
    'localeops.yml': config(glossary),
    'en.json': source,
    'fr.json': { empty: 'Pot de fleurs vide', n_one: '{{count}} pot de fleurs', n_other: '{{count}} pots de fleurs' },
    'fr-CA.json': { empty: 'Pot de fleurs tout vide' },
  });
  const profile = await loop.project.profile('fr-CA:prod');
  const { briefs } = await briefsFor(loop.project, profile, ['n_one', 'empty', 'unknown']);
  const { prompt } = model.requests.find((request) => request.prompt.locale === 'fr-CA');
  expect(prompt).toMatchObject({ glossary: [{ term: 'pot' }], references: [{ key: 'empty' }] });
  expect(prompt.strings[0].parent).toEqual({ locale: 'fr', translation: '{{count}} pot de fleurs' });
  expect(briefs.get('n_one')).toEqual(prompt);
  expect([briefs.get('empty').references, briefs.has('unknown')]).toEqual([undefined, false]);
});
