import { describe, expect, test } from 'vitest';
import { config, PSEUDO, startLoop } from '../support/loop.js';

const EN = {
  save: 'Save',
  hello: 'Hello, {{name}}',
  quit: 'Quit',
  bike_one: '{{count}} bike',
  bike_other: '{{count}} bikes',
};
const STRINGS = '/v1/profiles/pl:prod/strings';

const stateOf = async (loop, locale) => (await loop.get('/v1/overview')).locales.find((each) => each.locale === locale);
const message = async (loop, key) => (await loop.list(`${STRINGS}?key=${key}`))[0];
const save = (loop, ...keys) => loop.request('PATCH', STRINGS, { keys });

describe('the overview and the list of strings', () => {
  test('put each message in one state, and follow edits, source changes and merges', async () => {
    const loop = await startLoop({
      'en.json': EN,
      'pl.json': { save: 'Zapisz', hello: 'Hej, {{imie}}', old: 'Stare' },
    });
    expect(await stateOf(loop, 'pl')).toMatchObject({ current: 2, stale: 0, review: 0, missing: 2, withheld: 1 });

    await loop.push({ 'en.json': { ...EN, save: 'Save all' } });
    await save(loop, { key: 'quit', value: 'Wyjdź' });
    expect(await stateOf(loop, 'pl')).toMatchObject({ current: 1, stale: 1, review: 1, missing: 1 });
    const found = async (query) => (await loop.list(`${STRINGS}?${query}`)).map(({ id }) => id);
    expect(await found('')).toEqual(['save', 'hello', 'quit', 'bike_other', 'old']);
    expect(
      await Promise.all(['stale', 'review', 'missing', 'withheld'].map((state) => found(`state=${state}`))),
    ).toEqual([['save'], ['quit'], ['bike_other'], ['hello']]);
    expect(await Promise.all(['WYJD', 'bikes', 'old', '.*'].map((q) => found(`q=${q}`)))).toEqual([
      ['quit'],
      ['bike_other'],
      ['old'],
      [],
    ]);
    expect(await message(loop, 'save')).toMatchObject({ staleFrom: 'Save', source: 'Save all' });

    const quit = async () => (await message(loop, 'quit')).forms[0];
    expect(await quit()).toMatchObject({ edited: true, proposed: false, live: null });
    await loop.sync();
    expect(await quit()).toMatchObject({ edited: true, proposed: true, live: null });
    loop.merge();
    await loop.sync();
    expect(await quit()).toMatchObject({ edited: false, proposed: false, live: 'Wyjdź' });
    await loop.post('/v1/profiles/pl:prod/rollback');
    expect(await quit()).toMatchObject({ value: 'Wyjdź', live: null });
    expect(await stateOf(loop, 'pl')).toMatchObject({ current: 2, rolledBack: true });
  });

  test("give a plural the locale's own forms", async () => {
    const loop = await startLoop({ 'en.json': EN, 'pl.json': {} });
    const { forms } = await message(loop, 'bike_few');
    expect(forms.map(({ key, plural }) => [key, plural.category])).toEqual(
      ['one', 'few', 'many', 'other'].map((category) => [`bike_${category}`, category]),
    );
  });
});

describe('saving', () => {
  test('writes all forms or none, and names whose change is in the way', async () => {
    const loop = await startLoop({ 'en.json': EN, 'pl.json': { bike_other: '{{count}} roweru' } });
    await loop.edit('pl:prod', 'bike_other', '{{count}} rowera');
    const { status, body } = await save(
      loop,
      { key: 'bike_one', value: '{{count}} rower', expected: null },
      { key: 'bike_other', value: '{{count}} kół', expected: '{{count}} roweru' },
    );
    expect([status, body.error.message]).toEqual([409, expect.stringContaining('"bike_other" was changed by admin')]);
    expect((await message(loop, 'bike_one')).forms.map(({ value }) => value)).toEqual([
      null,
      null,
      null,
      '{{count}} rowera',
    ]);
  });

  test("replaces a machine's draft that the person never saw, but not a person's", async () => {
    const loop = await startLoop({ 'localeops.yml': PSEUDO, 'en.json': EN, 'pl.json': {} });
    expect((await save(loop, { key: 'save', value: 'Zapisz', expected: null })).status).toBe(200);
    await loop.post(`/v1/drafts/${await loop.draft('pl:prod', { quit: 'Koniec' })}/submit`);
    expect((await save(loop, { key: 'quit', value: 'Wyjdź', expected: null })).status).toBe(409);
    await loop.sync();
    expect(loop.proposed('pl.json')).toMatchObject({ save: 'Zapisz', quit: 'Koniec' });
  });

  test("typing the old translation over a machine's new one keeps it, and confirms it", async () => {
    const loop = await startLoop({
      'localeops.yml': PSEUDO,
      'en.json': { save: 'Save' },
      'pl.json': { save: 'Zapisz' },
    });
    await loop.push({ 'en.json': { save: 'Save it' } });
    await save(loop, { key: 'save', value: 'Zapisz', expected: (await message(loop, 'save')).forms[0].value });
    expect((await loop.sync()).proposal).toBeNull();
    expect((await message(loop, 'save')).state).toBe('current');
  });

  test('keys and draft entries take an expected value too', async () => {
    const loop = await startLoop({ 'en.json': EN, 'pl.json': { save: 'Zapisz' } });
    const draft = await loop.draft('pl:prod', { save: 'Zapisz' });
    for (const path of [loop.keyPath('pl:prod', 'save'), `/v1/drafts/${draft}/keys/save`]) {
      const write = async (value) => (await loop.request('PATCH', path, { value, expected: 'Zapisz' })).status;
      expect([await write('Zachowaj'), await write('Utrwal')]).toEqual([200, 409]);
    }
  });

  test('checking a value saves nothing', async () => {
    const loop = await startLoop({ 'localeops.yml': config(), 'en.json': EN, 'pl.json': {} });
    const revision = await loop.project.revision();
    const { findings } = await loop.post(`${STRINGS}/check`, { keys: [{ key: 'hello', value: 'Hej, {{imie}}' }] });
    expect(findings).toContainEqual(expect.objectContaining({ code: 'placeholder', severity: 'error' }));
    expect(await loop.project.revision()).toBe(revision);
  });
});

test("a release's diff has what was added, changed and removed, against the one before or the live one", async () => {
  const loop = await startLoop({
    'en.json': EN,
    'pl.json': { save: 'Zapisz', quit: 'Wyjdź', bike_other: '{{count}} roweru' },
  });
  await loop.push({ 'pl.json': { save: 'Zachowaj', hello: 'Hej, {{name}}', bike_other: '{{count}} roweru' } });
  const path = '/v1/profiles/pl:prod/releases';
  const [newer, older] = await loop.list(path);
  const changes = [
    { key: 'hello', before: null, after: 'Hej, {{name}}' },
    { key: 'save', before: 'Zapisz', after: 'Zachowaj' },
    { key: 'quit', before: 'Wyjdź', after: null },
  ];
  expect(await loop.list(`${path}/${newer.id}/diff`)).toEqual(changes);
  expect(await loop.list(`${path}/${older.id}/diff?against=live`)).toEqual(
    expect.arrayContaining(changes.map(({ key, before, after }) => ({ key, before: after, after: before }))),
  );
});
