import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { issueLink } from '../../src/access/links.ts';
import { PROJECT_ROUTES } from '../../src/web/routes.ts';
import { tempDir } from '../support/repo.js';
import { startService } from '../support/service.js';
import { siteOf, visitor } from '../support/web.js';

async function start(options) {
  const data = tempDir();
  const { store, project } = await startService({ data });
  const site = siteOf(store, options);
  const shop = await project('Shop');
  for (const name of ['en:prod', 'fr:prod']) await shop.post('/v1/profiles', { name });
  await shop.post('/v1/profiles/en:prod/keys', { key: 'save', value: 'Save' });
  const link = (token = shop.token) => issueLink(store.notes, site.url, token);
  async function enter(token) {
    const person = visitor(site);
    await person.open(await link(token));
    return person;
  }
  return { data, site, shop, project, link, enter, home: `/p/${shop.id}` };
}

describe('a sign-in link', () => {
  test('works once, is not used up by HEAD, and sets a cookie that scripts and other sites cannot use', async () => {
    const { site, link, home } = await start();
    const [address, first] = [await link(), visitor(site)];
    await visitor(site).open(address, { method: 'HEAD' });
    expect(await first.open(address)).toMatchObject({ status: 200, path: home });
    expect(first.setCookies).toEqual([expect.stringMatching(/; HttpOnly; SameSite=Lax$/)]);
    expect(await visitor(site).open(address)).toMatchObject({
      status: 401,
      text: expect.stringContaining('used already'),
    });
    expect((await first.open(address)).path).toBe(home);
  });

  test('expires, and so does a session', async () => {
    const { site, link, enter, home } = await start();
    const [address, person] = [await link(), await enter()];
    onTestFinished(() => vi.useRealTimers());
    const later = (days) => vi.setSystemTime(Date.now() + days * 86_400_000);
    later(8);
    expect([(await visitor(site).open(address)).status, (await person.open(home)).path]).toEqual([401, home]);
    later(23);
    expect((await person.open(home)).path).toMatch(/^\/signin/);
  });

  test('is in the database no more than the session is', async () => {
    const { data, site, link } = await start();
    const [unused, person] = [await link(), visitor(site)];
    await person.open(await link());
    const files = readdirSync(data).map((name) => join(data, name));
    const stored = files.flatMap((path) => (statSync(path).isFile() ? readFileSync(path, 'latin1') : [])).join('');
    expect(stored).toContain('session:');
    for (const secret of [unused.split('/').at(-1), ...person.cookies.values()]) expect(stored).not.toContain(secret);
  });
});

describe('a session', () => {
  test('returns to the page that was asked for, and never to another site', async () => {
    const { site, shop, home } = await start();
    const person = visitor(site);
    await person.open(`${home}/drafts?status=open`);
    expect((await person.post('/signin', { token: shop.publicKey })).status).toBe(401);
    expect((await person.post('/signin', { token: shop.token })).path).toBe(`${home}/drafts?status=open`);
    await person.open('/signin?next=//elsewhere.invalid/p/');
    expect((await person.post('/signin', { token: shop.token })).path).toBe(home);
  });

  test('ends on the server at sign-out', async () => {
    const { enter, home } = await start();
    const person = await enter();
    const [[name, value]] = person.cookies;
    await person.post('/signout');
    person.cookies.set(name, value);
    expect((await person.open(home)).path).toMatch(/^\/signin/);
  });

  test('from an invitation has its name and rights, and ends when it is revoked', async () => {
    const { site, shop, enter, home } = await start();
    const [admin, guest] = [await enter(), visitor(site)];
    const issued = await admin.post(`${home}/tokens`, { kind: 'link', name: 'Translator', role: 'write' });
    await guest.open(issued.find(/readonly[^>]* value="([^"]+)"/));
    await guest.save(`${home}/string`, { profile: 'fr:prod' }, ['save', null, 'Enregistrer']);
    expect(await shop.key('fr:prod', 'save')).toMatchObject({ value: 'Enregistrer', updatedBy: 'Translator' });
    expect((await guest.post(`${home}/publish`, { profile: 'fr:prod' })).status).toBe(403);
    expect((await guest.open(`${home}/tokens`)).status).toBe(403);

    const { id } = (await shop.list('/v1/tokens')).find(({ name }) => name === 'Translator');
    await admin.post(`${home}/revoke`, { id });
    expect((await guest.open(home)).path).toMatch(/^\/signin/);
  });

  test('behind HTTPS has a secure cookie that only its host can set', async () => {
    const url = 'https://i18n.example.com';
    const { enter } = await start({ url, env: { LOCALEOPS_PUBLIC_URL: `${url}/` } });
    expect((await enter()).setCookies).toEqual([expect.stringMatching(/^__Host-.*; Secure/)]);
  });
});

describe('every route of a project', () => {
  const request = (person, home, [method, path], headers) => {
    const address = home + path.replace(/:action\{(\w+).*/, '$1').replace(/:\w+/, 'x');
    return method === 'GET' ? person.open(address) : person.post(address, {}, headers);
  };

  test("is closed to strangers and to another project's people", async () => {
    const { site, project, enter, home } = await start();
    const neighbour = await enter((await project('Blog')).token);
    for (const route of PROJECT_ROUTES) {
      const refused = await request(neighbour, home, route);
      expect([route[1], refused.status, refused.text]).toEqual([
        route[1],
        404,
        expect.stringContaining('no such project'),
      ]);
      const { status, path } = await request(visitor(site), home, route);
      expect(route[0] === 'GET' ? path.split('?')[0] : status).toBe(route[0] === 'GET' ? '/signin' : 401);
    }
  });

  test('refuses a form from another origin, another port or nowhere', async () => {
    const { enter, home } = await start();
    const person = await enter();
    const others = [{ origin: 'http://localhost:9' }, { 'sec-fetch-site': 'same-site' }, { origin: 'null' }, {}];
    for (const headers of others) {
      for (const route of PROJECT_ROUTES.filter(([method]) => method === 'POST')) {
        expect((await request(person, home, route, headers)).text).toContain('not sent from the dashboard');
      }
      for (const path of ['/signin', '/signout', '/login'])
        expect((await person.post(path, {}, headers)).status).toBe(403);
    }
  });

  test('has a strict content security policy and is not cached, even as an error', async () => {
    const { enter, home } = await start();
    const person = await enter();
    for (const route of PROJECT_ROUTES) {
      const { headers, status } = await request(person, home, route);
      expect(status).toBeLessThan(500);
      expect(headers.get('content-security-policy')).toMatch(/^default-src 'none'(?:; [a-z-]+ '(?:self|none)')+$/);
      expect(headers.get('cache-control')).toBe('no-store');
    }
  });
});

test("a session's cookie opens no API route", async () => {
  const { enter } = await start();
  expect((await (await enter()).open('/v1/profiles')).status).toBe(401);
});

test('a project with nothing in it yet has every page', async () => {
  const { project, enter } = await start();
  const empty = await project('Empty');
  const person = await enter(empty.token);
  for (const path of ['', '/strings', '/drafts', '/conflicts', '/passes', '/releases', '/usage']) {
    const { status, html } = await person.open(`/p/${empty.id}${path}`);
    expect([path, status, html.includes('card empty')]).toEqual([path, 200, true]);
  }
});
