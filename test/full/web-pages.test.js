import { describe, expect, test } from 'vitest';
import { config, PSEUDO, people } from '../support/loop.js';
import { createRepo } from '../support/repo.js';
import { PATIENTLY, startServer } from '../support/server.js';
import { visitor } from '../support/web.js';

const HOME = '/p/proj_local';
const FR = { profile: 'fr:prod' };

async function start(files) {
  const repo = createRepo({ 'localeops.yml': config(), ...files });
  repo.git('config', 'user.name', 'Reviewer');
  const dev = await startServer(['dev', repo.dir]);
  const person = visitor(dev);
  await person.open(dev.started.dashboard);
  const push = (changes) => repo.commit(changes) && dev.sync();
  return { repo, dev, person, push, ...people(repo) };
}

describe('editing', () => {
  test('keeps what was typed when a check or another person is in the way, and restores from the history', async () => {
    const { dev, person } = await start({ 'en.json': { hi: 'Hi, {{name}}' }, 'fr.json': { hi: 'Salut, {{name}}' } });
    const save = (seen, typed, more) => person.save(`${HOME}/string`, { ...FR, ...more }, ['hi', seen, typed]);
    const typedIn = (page) => page.find(/<textarea[^>]*>\n([^<]*)/);

    const broken = await save('Salut, {{name}}', 'Salut, {{nom}}');
    expect([broken.status, typedIn(broken)]).toEqual([400, 'Salut, {{nom}}']);
    expect((await save('Salut, {{name}}', 'Salut, {{nom}}', { intent: 'force' })).status).toBe(200);

    const late = await save('Salut, {{name}}', 'Bonjour, {{name}}');
    expect([late.status, typedIn(late)]).toEqual([409, 'Bonjour, {{name}}']);
    expect(late.text).toContain('was changed by Reviewer');
    expect(late.find(/name="seen" value="([^"]*)"/)).toBe('[["hi","Salut, {{nom}}"]]');
    expect((await dev.key('fr:prod', 'hi')).value).toBe('Salut, {{nom}}');

    const old = (await person.open(`${HOME}/string?profile=fr:prod&key=hi`)).find(/name="value" value="([^"]*)"/);
    await save('Salut, {{nom}}', old);
    expect(await dev.key('fr:prod', 'hi')).toMatchObject({ value: 'Salut, {{name}}', edited: false });
  });

  test('changes no line break that the person did not, and writes no form that they left empty', async () => {
    const en = { unix: 'A\nB', dos: 'A\r\nB', n_one: 'A thing', n_other: 'Things' };
    const { dev, person } = await start({ 'en.json': en, 'fr.json': { unix: '\nUn\nDeux', dos: 'Un\r\nDeux' } });
    const save = (...forms) => person.save(`${HOME}/string`, FR, ...forms);
    await save(['unix', '\nUn\nDeux', '\r\nUn\r\nDeux']);
    expect((await dev.key('fr:prod', 'unix')).edited).toBe(false);
    await save(['unix', '\nUn\nDeux', 'Un\r\nTrois']);
    await save(['dos', 'Un\r\nDeux', 'Un\r\nTrois']);
    await save(['n_one', null, 'Une chose'], ['n_many', null, ''], ['n_other', null, 'Des choses']);
    expect(
      Object.fromEntries((await dev.list('/v1/profiles/fr:prod/keys')).map(({ key, value }) => [key, value])),
    ).toEqual({
      unix: 'Un\nTrois',
      dos: 'Un\r\nTrois',
      n_one: 'Une chose',
      n_other: 'Des choses',
    });
  });
});

test('the overview leads to each thing that needs a person, and each can be settled there', async () => {
  const many = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`k${n}`, `Text ${n}`]));
  const { dev, person, push } = await start({
    'en.json': { a: 'A', b: 'B', ...many },
    'fr.json': { a: 'Un', b: 'Deux' },
    'de.json': many,
  });
  await dev.edit('fr:prod', 'a', 'Ici');
  await push({ 'en.json': { a: 'A', b: 'Bee', ...many }, 'fr.json': { a: 'Là', b: 'Deux' }, 'de.json': {} });
  const { text } = await person.open(HOME);
  expect(text).toMatch(/de\.json would lose 30 keys.*1 conflict/);

  const id = (await person.open(`${HOME}/conflicts`)).find(/name="id" value="([^"]+)"/);
  await person.post(`${HOME}/conflicts`, { id, action: 'restore' });
  await person.post(`${HOME}/passes`, { branch: 'main', confirm: 'yes' });
  await person.save(`${HOME}/string`, { ...FR, intent: 'confirm' }, ['b', 'Deux', 'Deux']);
  expect((await person.open(HOME)).text).not.toContain('Needs a person');
  expect(await dev.live('de:prod')).toEqual({});
  expect((await dev.key('fr:prod', 'b')).stale).toBe(false);
  await person.post(`${HOME}/publish`, { ...FR, key: 'a' });
  expect((await dev.live('fr:prod')).a).toBe('Ici');

  const order = async (sort) => /French.*German/.test((await person.open(`${HOME}?sort=${sort}`)).text);
  expect([await order('locale'), await order('missing'), await order('-missing')]).toEqual([true, false, true]);
});

test('a draft is made, edited, partly declined and submitted', async () => {
  const { person, proposed } = await start({
    'localeops.yml': config('translate: { provider: pseudo, backfill: 0 }\n'),
    'en.json': { a: 'One', b: 'Two' },
    'fr.json': {},
  });
  const draft = await person.post(`${HOME}/drafts`, FR);
  await person.save(draft.path, FR, ['a', draft.find(/<textarea[^>]*>\n([^<]*)/), 'Un']);
  await person.post(`${draft.path}/decline`, { key: 'b' });
  expect((await person.post(`${draft.path}/submit`)).text).toMatch(/Submitted 1 of 2 strings pending/);
  await expect.poll(() => proposed('fr.json'), PATIENTLY).toEqual({ a: 'Un' });

  expect((await person.post(`${HOME}/drafts`, FR)).text).toContain('Nothing was drafted');
  expect((await person.open(`${HOME}/drafts?status=open`)).text).toContain('No drafts');
});

test('markup in keys, texts, names and queries stays text on every page', async () => {
  const mark = `"'></textarea><marquee>`;
  const key = `k${mark}`;
  const files = (text) => ({
    'en.json': { [key]: mark + text, [`new${mark}`]: mark },
    'fr.json': { [key]: text + mark },
  });
  const { dev, person, push } = await start({ 'localeops.yml': PSEUDO, ...files('a') });
  await dev.edit('fr:prod', key, mark);
  await push({ ...files('b'), 'de.json': `{${mark}` });
  await dev.post('/v1/tokens', { name: mark });
  const draft = await dev.draft('fr:prod', { [key]: mark });
  const encoded = encodeURIComponent(key);
  const paths = [
    `/strings?profile=fr:prod&q=${encodeURIComponent(mark)}&chunk=${encoded}`,
    '/strings?profile=fr:prod',
    `/string?profile=fr:prod&key=${encoded}`,
    `/drafts/${draft}`,
    `/drafts/${encoded}`,
    '/conflicts',
    '/releases/live?profile=en:prod',
    '/tokens',
  ];
  for (const path of paths) {
    const { html } = await person.open(HOME + path);
    expect([path, html.includes('&lt;marquee&gt;'), html.includes('<marquee')]).toEqual([path, true, false]);
  }
});

test('the Releases page says that a profile is rolled back while a copy without its broken strings is live', async () => {
  const { dev, person, push } = await start({ 'en.json': { hi: 'Hi {{a}}' }, 'fr.json': { hi: 'Salut {{a}}' } });
  const page = async () => (await person.open(`${HOME}/releases?profile=fr:prod`)).text;
  await push({ 'en.json': { hi: 'Hi {{b}}' }, 'fr.json': { hi: 'Salut {{b}}' } });
  await dev.post('/v1/profiles/fr:prod/rollback', {});
  expect((await dev.list('/v1/profiles/fr:prod/releases'))[0].live).toBe(true);
  expect(await page()).toContain('fr:prod is rolled back');
  await dev.post('/v1/profiles/fr:prod/publish', {});
  expect(await page()).not.toContain('is rolled back');
});
