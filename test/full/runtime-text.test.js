import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startModel } from '../support/model.js';
import { createRepo, tempDir } from '../support/repo.js';
import { PATIENTLY, startServer } from '../support/server.js';
import { apiClient, startService } from '../support/service.js';
import { visitor } from '../support/web.js';

const filesWith = (settings) => ({
  'localeops.yml': `source: en\nfiles:\n  - path: "{locale}.json"\n    syntax: icu\n${settings}\n`,
  'en.json': { home: { title: 'Welcome' }, verb: 'Open', state: 'Open' },
  'fr.json': { home: { title: 'Bienvenue' }, verb: 'Ouvrir', state: 'Ouvert' },
  'de.json': { home: { title: 'Willkommen' }, verb: 'Öffnen', state: 'Offen' },
});

async function start(settings = '', reply = undefined) {
  const model = await startModel({ reply });
  const repo = createRepo(filesWith(settings));
  repo.git('config', 'user.name', 'Reviewer');
  const dev = await startServer(['dev', repo.dir], { env: model.env });
  const { token } = await dev.post('/v1/tokens', { scopes: ['runtime'] });
  const app = apiClient(fetch, { url: dev.url, token });
  const ask = (body) => app.post('/v1/text', { profile: 'fr:prod', wait: true, ...body });
  const paid = () => model.requests.flatMap(({ strings }) => strings.map(({ text }) => text));
  return { model, repo, dev, app, ask, paid };
}

test('by default a text is served only once approved, and reaches Git only once accepted', async () => {
  const { repo, dev, app, ask, paid } = await start();
  const texts = ['Welcome', 'Open', " Ada's {note} ", '42'];
  expect(await ask({ texts })).toEqual({
    texts: [
      { text: 'Bienvenue', state: 'live' },
      { text: 'Open', state: 'pending' },
      { text: " Ada's {note} ", state: 'pending' },
      { text: '42', state: 'live' },
    ],
  });
  await ask({ profile: 'de:prod', texts: ["Ada's {note}"] });
  expect((await dev.sync()).proposal).toBeNull();
  expect(JSON.stringify([await dev.live('fr:prod'), await dev.live('en:prod')])).not.toContain('Ada');
  for (const path of ['/v1/texts', '/v1/profiles', '/v1/whoami', '/mcp']) {
    expect((await app.request('GET', path)).status).toBe(403);
  }

  const person = visitor(dev);
  await person.open(dev.started.dashboard);
  const page = '/p/proj_local/texts';
  expect((await person.open(page)).text).toContain("[fr] Ada's {note}");
  const rows = await dev.list('/v1/texts?profile=fr:prod');
  const [note, open] = ['Ada', 'Open'].map((word) => ({
    of: 'fr:prod',
    id: rows.find(({ source }) => source.includes(word)).id,
  }));
  expect((await person.post(page, { ...note, value: 'La {nota}' })).text).toMatch(/La \{nota\}.*Not saved/);
  await person.post(page, { ...note, value: "Ada et l'{note}" });
  await person.post(`${page}/drop`, open);
  expect((await ask({ texts })).texts.slice(1, 3)).toEqual([
    { text: 'Open', state: 'pending' },
    { text: " Ada et l'{note} ", state: 'live' },
  ]);
  expect((await dev.list('/v1/texts?status=dropped'))[0]).toMatchObject({ source: '', value: null });

  await person.post(`${page}/accept`, note);
  await dev.sync();
  const proposed = (locale) => JSON.parse(repo.git('show', `localeops/main:${locale}.json`))["Ada's {note} @@runtime"];
  expect(['en', 'fr', 'de'].map(proposed)).toEqual(["Ada's {note}", "Ada et l''{note}", "[de] Ada's {note}"]);
  repo.git('merge', 'localeops/main');
  await dev.sync();
  expect((await ask({ profile: 'de:prod', texts })).texts[2]).toEqual({ text: " [de] Ada's {note} ", state: 'live' });
  expect(paid().filter((text) => text.includes('Ada'))).toHaveLength(2);
});

test('serves drafts where the config says so, as texts, HTML and a stream, and refuses added markup', async () => {
  const { dev, app, ask, paid } = await start('runtime: { serve: drafts }', ({ translations }) => ({
    translations: translations.map(({ id, text }) => ({ id, text: text.replace('Trap', '<a href="/x">Trap</a>') })),
  }));
  const html = '<p class=a>Hello <b>you</b></p>\n<img alt="A cat"><p>Trap</p><p data-no-translate>Ada</p>';
  expect(await ask({ html })).toEqual({
    html: '<p class=a>[fr] Hello <b>you</b></p>\n<img alt="[fr] A cat"><p>Trap</p><p data-no-translate>Ada</p>',
    pending: 1,
  });
  const before = paid().length;
  expect((await ask({ texts: ['A cat', 'Trap'] })).texts).toEqual([
    { text: '[fr] A cat', state: 'draft' },
    { text: 'Trap', state: 'pending' },
  ]);
  expect(paid()).toHaveLength(before);

  expect((await ask({ texts: ['Later'], wait: false })).texts).toEqual([{ text: 'Later', state: 'pending' }]);
  await expect.poll(async () => (await ask({ texts: ['Later'], wait: false })).texts[0].state, PATIENTLY).toBe('draft');

  const response = await fetch(`${dev.url}/v1/text`, {
    method: 'POST',
    headers: { authorization: `Bearer ${app.token}`, accept: 'text/event-stream' },
    body: JSON.stringify({ profile: 'fr:prod', texts: ['New', 'Welcome'] }),
  });
  expect((await response.text()).split('\n\n').slice(0, 3)).toEqual([
    'event: text\ndata: {"index":1,"text":"Bienvenue","state":"live"}',
    'event: text\ndata: {"index":0,"text":"[fr] New","state":"draft"}',
    expect.stringMatching(/^event: done\n/),
  ]);
});

test.each([
  ['stored: 2', /runtime.stored is 2/, 2],
  ['perMinute: 3', /runtime.perMinute is 3/, 3],
  ['dailyTokens: 10', /runtime.dailyTokens is 10/, 1],
])('stops at %s, and still answers', async (setting, notice, count) => {
  const { ask, paid } = await start(`runtime: { serve: drafts, ${setting} }`);
  await ask({ texts: ['One'] });
  const answer = await ask({ texts: ['One', 'Two', 'Three', 'Four'] });
  expect(answer.notice).toMatch(notice);
  expect(answer.texts.filter(({ state }) => state === 'draft')).toHaveLength(count);
  expect(paid()).toHaveLength(count);
});

async function plainStore(options) {
  const model = await startModel(options);
  const data = join(tempDir(), 'data');
  const service = await startService({ env: model.env, data });
  const api = await service.project();
  for (const name of ['en:prod', 'fr:prod']) await api.post('/v1/profiles', { name });
  return { model, data, service, api };
}

test('a text is paid for once, by many callers of two processes at a time', async () => {
  const { model, data, api } = await plainStore({ reply: () => new Promise((done) => setTimeout(done, 200)) });
  const other = apiClient(fetch, {
    ...(await startServer(['serve', '--data', data], { env: model.env })),
    token: api.token,
  });
  const asked = Array.from({ length: 40 }, (_, n) =>
    (n % 2 ? api : other).post('/v1/text', { profile: 'fr:prod', texts: ['Shared', `Own ${n % 5}`], wait: true }),
  );
  await Promise.all(asked);
  expect(model.requests.flatMap(({ strings }) => strings)).toHaveLength(6);
  expect(await api.list('/v1/texts?status=drafted')).toHaveLength(6);
});

test('a provider that keeps failing is left alone, and a wrong request is refused', async () => {
  const { model, api } = await plainStore({ reply: () => ({ status: 401 }) });
  const send = (body) => api.request('POST', '/v1/text', { profile: 'fr:prod', wait: true, ...body });
  for (const text of ['A', 'B', 'C', 'D']) {
    expect((await send({ texts: [text] })).body).toEqual({
      texts: [{ text, state: 'pending' }],
      notice: expect.any(String),
    });
  }
  expect(model.requests).toHaveLength(2);
  const wrong = [
    [{}, 400],
    [{ texts: ['a'], html: 'a' }, 400],
    [{ texts: Array(501).fill('a') }, 400],
    [{ texts: ['a'.repeat(10_001)] }, 400],
    [{ html: 'a'.repeat(2 ** 20) }, 413],
    [{ html: '<div>'.repeat(300) }, 400],
    [{ texts: ['a'], profile: 'it:prod' }, 404],
  ];
  for (const [body, status] of wrong) expect((await send(body)).status).toBe(status);
});

test('a text expires unless it is asked for or approved', async () => {
  const { service, api } = await plainStore();
  const ask = (texts) => api.post('/v1/text', { profile: 'fr:prod', texts, wait: true });
  await ask(['Once', 'Often', 'Approved']);
  const { id } = (await api.list('/v1/texts')).find(({ source }) => source === 'Approved');
  await api.ok('PATCH', `/v1/profiles/fr:prod/texts/${id}`, { value: 'Approuvé' });
  const start = Date.now();
  onTestFinished(() => vi.useRealTimers());
  vi.setSystemTime(start + 20 * 86_400_000);
  await ask(['Often']);
  await service.store.project(api.id).prune(start + 40 * 86_400_000);
  expect((await api.list('/v1/texts')).map(({ source }) => source)).toEqual(['Often', 'Approved']);
});
