import { describe, expect, test } from 'vitest';
import { en, fr, GARDEN } from '../support/garden.js';
import { PROPOSAL, startLoop } from '../support/loop.js';

const openConflicts = async (loop) => (await loop.list('/v1/conflicts')).filter(({ status }) => status === 'open');
const prefixed = (prefix) => `source: en\nfiles:\n  - { path: "{locale}.json", prefix: "${prefix}" }\n`;
const renamed = ({ hi, ...rest }) => ({ greet: hi, ...rest });

describe('a review and an edit that cross a rename', () => {
  async function start() {
    const loop = await startLoop(GARDEN);
    await loop.edit('fr:prod', 'hi', 'Bonjour');
    await loop.sync();
    loop.review({ 'fr.json': { ...fr, hi: 'Coucou' } });
    loop.repo.commit({ 'en.json': renamed(en) });
    return loop;
  }

  test('are a conflict where the reviewer had not seen the edit', async () => {
    const loop = await start();
    await loop.edit('fr:prod', 'hi', 'Bonsoir');
    expect(await loop.sync()).toMatchObject({ conflicts: 1 });
    expect(loop.proposed('fr.json')).toEqual(renamed({ ...fr, hi: 'Bonsoir' }));
    expect(await openConflicts(loop)).toMatchObject([{ key: 'greet', hosted: 'Coucou' }]);
  });

  test('are a conflict where the review has the new name, and a later draft the old one', async () => {
    const loop = await startLoop(GARDEN);
    await loop.push({ 'en.json': renamed(en) });
    loop.review({ 'fr.json': renamed({ ...fr, hi: 'Coucou' }) });
    await loop.post(`/v1/drafts/${await loop.draft('fr:prod', { hi: 'Bonsoir' })}/submit`);
    await loop.sync();
    expect(loop.proposed('fr.json').greet).toBe('Coucou');
    expect(await openConflicts(loop)).toMatchObject([{ key: 'greet', hosted: 'Bonsoir' }]);
  });

  test('are none where the reviewer improved the edit', async () => {
    const loop = await start();
    expect(await loop.sync()).toMatchObject({ conflicts: 0 });
    expect(loop.proposed('fr.json')).toEqual(renamed({ ...fr, hi: 'Coucou' }));
  });
});

test("an edit under a key's second name is kept when Git brings a value back under its first", async () => {
  const named = (name, { hi, ...rest }) => ({ [name]: hi, ...rest });
  const loop = await startLoop(GARDEN);
  await loop.push({ 'en.json': named('greet', en), 'fr.json': named('greet', fr) });
  await loop.push({ 'en.json': named('hello', en) });
  await loop.post('/v1/profiles/fr:prod/keys/bulk', { keys: [{ key: 'greet', value: 'Coucou' }], upsert: true });
  await loop.push({ 'fr.json': fr });
  const kept = [loop.proposed('fr.json').hello, ...(await openConflicts(loop)).map(({ hosted }) => hosted)];
  expect(kept).toContain('Coucou');
});

test("a reviewer's commit outlasts a new prefix, which merges no removal", async () => {
  const config = (prefix) => `${prefixed(prefix)}translate: { provider: pseudo }\n`;
  const loop = await startLoop({ ...GARDEN, 'localeops.yml': config('app.') });
  await loop.push({ 'en.json': { ...en, bye: undefined, help: 'Help' } });
  const commit = loop.review({ 'fr.json': { ...fr, bye: undefined } });
  await loop.push({ 'localeops.yml': config('web.') });
  expect(loop.repo.git('merge-base', commit, PROPOSAL)).toBe(commit);
});

test("a reviewer's value stays with its item when the list shifts and is then renamed", async () => {
  const loop = await startLoop({
    ...GARDEN,
    'en.json': { jobs: ['Dig', 'Sow'] },
    'fr.json': { jobs: ['Creuser'] },
    'de.json': {},
  });
  loop.review({ 'fr.json': { jobs: ['Creuser', 'Semer'] }, 'de.json': '{' });
  await loop.push({ 'en.json': { jobs: ['Sow', 'Dig'] } });
  await loop.push({ 'en.json': { tasks: ['Sow', 'Dig'] } });
  loop.review({ 'de.json': {} });
  await loop.sync();
  expect(loop.proposed('fr.json')).toEqual({ tasks: ['Semer', 'Creuser'] });
});

test('merging the base into the proposal after a namespace was renamed declines nothing, and writes nothing', async () => {
  const config =
    'source: en\nfiles:\n  - { path: "{locale}/{chunk}.json", prefix: "{chunk}." }\ntranslate: { provider: pseudo }\n';
  const more = { ...en, help: 'Help' };
  const loop = await startLoop({ 'localeops.yml': config, 'en/app.json': more, 'fr/app.json': fr });
  loop.repo.commit({ 'en/app.json': null, 'fr/app.json': null, 'en/web.json': more, 'fr/web.json': fr });
  loop.onProposal(() => loop.repo.git('merge', '-m', 'Update', 'main'));
  expect(await loop.sync()).toMatchObject({ declined: 0, conflicts: 0 });
  // The draft is still a machine's, so it follows its source.
  const { help } = loop.proposed('fr/web.json');
  expect(await loop.push({ 'en/web.json': { ...en, help: 'Help me' } })).toMatchObject({ drafted: 1 });
  expect(loop.proposed('fr/web.json').help).not.toBe(help);
});

describe('a value that no file can hold', () => {
  test.each(['en', 'fr'])('becomes one conflict when the config takes its file away (%s)', async (locale) => {
    const loop = await startLoop({ ...GARDEN, 'localeops.yml': prefixed('app.') });
    await loop.post(`/v1/profiles/${locale}:prod/keys/bulk`, { keys: [{ key: 'app.help', value: 'Aide' }] });
    expect(await loop.push({ 'localeops.yml': prefixed('web.') })).toMatchObject({ conflicts: 1, skipped: [] });
    expect(await loop.sync()).toMatchObject({ conflicts: 0 });
    const [conflict, ...others] = await openConflicts(loop);
    expect([conflict, others]).toMatchObject([{ key: 'app.help', hosted: 'Aide' }, []]);

    await loop.push({ 'localeops.yml': prefixed('app.') });
    await loop.post(`/v1/conflicts/${conflict.id}/resolve`, { action: 'restore' });
    await loop.sync();
    expect(loop.proposed(`${locale}.json`).help).toBe('Aide');
  });
});

test('an edit of a removed key is not declined by a merge that comes with a new prefix', async () => {
  const loop = await startLoop({ ...GARDEN, 'localeops.yml': prefixed('app.') });
  await loop.push({ 'en.json': { ...en, bye: undefined } });
  await loop.edit('fr:prod', 'app.bye', 'Adieu');
  await loop.sync();
  loop.merge();
  loop.decline();
  expect(await loop.push({ 'localeops.yml': prefixed('web.') })).toMatchObject({ declined: 0 });
});

test("a removed key's draft can be restored into the file that its name belongs to", async () => {
  const config = 'source: en\nfiles:\n  - { path: "{locale}/{chunk}.json", prefix: "{chunk}." }\n';
  const loop = await startLoop({ 'localeops.yml': config, 'en/app.json': { ...en, help: 'Help' }, 'fr/app.json': fr });
  await loop.post(`/v1/drafts/${await loop.draft('fr:prod', { 'app.help': 'Aide' })}/submit`);
  await loop.push({ 'en/app.json': en });
  const [{ id }] = await openConflicts(loop);
  await loop.post(`/v1/conflicts/${id}/resolve`, { action: 'restore' });
  await loop.sync();
  expect(loop.proposed('fr/app.json')).toEqual({ ...fr, help: 'Aide' });
});

test("a reviewer's removal is not merged when the base gets the whole proposal from elsewhere", async () => {
  const loop = await startLoop({ ...GARDEN, 'de.json': en });
  await loop.push({ 'en.json': { ...en, help: 'Help' } });
  const files = Object.fromEntries(['fr.json', 'de.json'].map((path) => [path, loop.show(path)]));
  const commit = loop.review({ 'fr.json': loop.show('fr.json', 'main') });
  await loop.push(files);
  expect(loop.repo.git('merge-base', commit, PROPOSAL)).toBe(commit);
});

describe('it is no revert', () => {
  test('when an outdated rename is merged in a broken file, which is mended later', async () => {
    const loop = await startLoop({ ...GARDEN, 'fr.json': { ...fr, hi: undefined } });
    loop.review({ 'fr.json': fr });
    loop.merge();
    await loop.push({ 'en.json': renamed(en) });
    loop.review({ 'fr.json': `${loop.show('fr.json')}}` });
    loop.repo.commit({ 'en.json': en });
    loop.merge();
    await loop.sync();
    expect(await loop.push({ 'fr.json': renamed(fr) })).toMatchObject({ declined: 0, conflicts: 0 });
    expect(loop.proposed('fr.json')).toEqual(fr);
  });

  test('when a merged draft is renamed before a pass, while its source is broken', async () => {
    const loop = await startLoop({ ...GARDEN, 'fr.json': { ...fr, hi: undefined } });
    const french = loop.proposed('fr.json');
    loop.merge();
    expect(await loop.push({ 'en.json': '{', 'fr.json': renamed(french) })).toMatchObject({ declined: 0 });
    expect(await loop.push({ 'en.json': renamed(en) })).toMatchObject({ declined: 0, proposal: null });
  });

  test('when a file with a proposed removal moves away and back', async () => {
    const loop = await startLoop(GARDEN);
    await loop.push({ 'en.json': { ...en, bye: undefined } });
    loop.repo.commit({ 'fr.json': null });
    expect(await loop.push({ 'fr.json': fr })).toMatchObject({ declined: 0 });
    expect(loop.proposed('fr.json')).toEqual({ ...fr, bye: undefined });
  });

  test('when translations are renamed while their source is broken', async () => {
    const loop = await startLoop({ ...GARDEN, 'fr.json': { ...fr, hi: undefined } });
    const { hi } = loop.proposed('fr.json');
    loop.merge();
    await loop.sync();
    const report = await loop.push({ 'en.json': '{', 'fr.json': renamed({ ...fr, hi }) });
    expect(report.declined).toBe(0);
  });

  test('when a proposal is merged whose rename was taken back, and the translation returns', async () => {
    const loop = await startLoop({ ...GARDEN, 'fr.json': { ...fr, hi: undefined }, 'de.json': { ...en } });
    loop.review({ 'fr.json': fr });
    loop.merge();
    await loop.push({ 'en.json': renamed(en) });
    // A broken file keeps the proposal from following the source.
    loop.review({ 'de.json': '{' });
    await loop.push({ 'en.json': en });
    loop.merge();
    expect(await loop.push({ 'de.json': en })).toMatchObject({ declined: 0, conflicts: 0 });
    expect(loop.proposed('fr.json')).toEqual(fr);
  });
});

test('of several candidates, a draft that reads like one of them makes it no rename', async () => {
  const text = 'This sentence is used twice.';
  const loop = await startLoop({ ...GARDEN, 'en.json': { ...en, one: text, two: text } });
  loop.merge();
  await loop.sync();
  await loop.edit('fr:prod', 'one', 'Une phrase.');
  await loop.push({ 'en.json': { ...en, both: text } });
  const head = loop.head();
  await loop.sync();
  expect(loop.head()).toBe(head);
  expect(await openConflicts(loop)).toMatchObject([{ hosted: 'Une phrase.' }]);
});
