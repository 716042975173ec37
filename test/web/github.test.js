import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createProject } from '../../src/access/service.ts';
import { APP_EVENTS, loadAppSettings } from '../../src/app/index.ts';
import { setupInvitation } from '../../src/web/index.ts';
import { startGitHub } from '../support/github/start.js';
import { startService } from '../support/service.js';
import { siteOf, visitor } from '../support/web.js';

describe('signing in with GitHub', () => {
  async function start() {
    const github = await startGitHub();
    const { store } = await startService();
    const site = siteOf(store, { env: github.env, github: { start: async () => true } });
    const [shop, blog] = ['shop', 'blog'].map((name) =>
      github.createRepository(`acme/${name}`, { 'en.json': {} }, { private: false }),
    );
    github.install('acme', [shop, blog]);
    const [home, other] = await Promise.all(
      [shop, blog].map(async ({ fullName, id }) => `/p/${(await createProject(store, fullName, id)).id}`),
    );
    shop.setRole('translator', 'write');
    github.signIn('translator');
    onTestFinished(() => vi.useRealTimers());
    return { github, site, shop, blog, home, other, wait: () => vi.setSystemTime(Date.now() + 61_000) };
  }

  test("gives the projects of a person's repositories, with rights that follow theirs", async () => {
    const { github, site, shop, blog, home, other, wait } = await start();
    const person = visitor(site);
    await person.open(`${home}/drafts`);
    expect(await person.open('/signin/github')).toMatchObject({
      path: `${home}/drafts`,
      text: expect.stringContaining('translator'),
    });
    expect((await person.open(other)).status).toBe(404);

    const rights = async () => {
      const pages = [person.post(`${home}/conflicts`), person.post(`${home}/rollback`), person.open(`${home}/tokens`)];
      return (await Promise.all(pages)).map(({ status }) => status !== 403);
    };
    expect(await rights()).toEqual([true, false, false]);
    for (const [role, expected] of Object.entries({
      admin: [true, true, true],
      maintain: [true, true, false],
      read: [false, false, false],
    })) {
      shop.setRole('translator', role);
      wait();
      expect(await rights()).toEqual(expected);
    }
    blog.setRole('translator', 'read');
    wait();
    expect((await person.open('/')).text).toMatch(/acme\/blog.*acme\/shop/);

    github.expireTokens();
    wait();
    expect((await person.open(home)).path).toMatch(/^\/signin/);
  });

  test('grants nothing while GitHub cannot say what the rights are, and goes on afterwards', async () => {
    const { github, site, home, wait } = await start();
    const person = visitor(site);
    await person.open('/signin/github');
    github.fail('GET /user/installations', '502');
    wait();
    expect([(await person.open(home)).status, (await person.open(home)).status]).toEqual([502, 200]);
  });

  test('is refused when it is cancelled, or ends in a browser that did not begin it', async () => {
    const { github, site } = await start();
    const begun = await site.fetch(new Request(`${site.url}/signin/github`));
    expect(await visitor(site).open(begun.headers.get('location'))).toMatchObject({
      status: 401,
      text: expect.stringContaining('another browser'),
    });
    github.signIn(undefined);
    expect(await visitor(site).open('/signin/github')).toMatchObject({
      status: 401,
      text: expect.stringContaining('cancelled'),
    });
  });
});

test('set-up needs the code from the log, creates and starts the App, and then is closed', async () => {
  const github = await startGitHub();
  const { store } = await startService();
  const env = { GITHUB_API_URL: github.apiUrl };
  const control = { start: vi.fn(async () => true) };
  const site = siteOf(store, { env, github: control });
  const code = (await setupInvitation(site.service, site.url)).split(' ').at(-1);
  const operator = visitor(site);

  expect((await operator.post('/setup', { code: 'wrong' })).status).toBe(403);
  const form = await operator.post('/setup', { code, organization: 'acme' });
  const [action, manifest] = [form.find(/action="([^"]+)"/), form.find(/name="manifest" value="([^"]+)"/)];
  expect(action).toContain(`${github.url}/organizations/acme/settings/apps/new?state=`);
  expect((await visitor(site).post(action, { manifest })).status).toBe(403);
  expect(control.start).not.toHaveBeenCalled();

  const done = await operator.post(action, { manifest });
  expect(done.html).toContain('/installations/new');
  expect(done.html).not.toContain(github.app.clientSecret);
  expect(control.start).toHaveBeenCalledOnce();
  expect(github.app.events).toEqual(APP_EVENTS);
  expect(await loadAppSettings(env, store)).toMatchObject({
    appId: github.app.id,
    webhookSecret: github.app.webhookSecret,
  });
  expect((await operator.post('/setup', { code })).status).toBe(409);
  expect(await setupInvitation(site.service, site.url)).toBeUndefined();

  github.signIn('maintainer');
  expect((await operator.open('/signin/github')).text).toContain('Signed in as maintainer');
});

async function setUp(more, fields) {
  const github = await startGitHub();
  const { store } = await startService();
  const env = { GITHUB_API_URL: github.apiUrl, ...more };
  const site = siteOf(store, { env, github: { start: async () => true } });
  async function register(given) {
    const code = (await setupInvitation(site.service, site.url)).split(' ').at(-1);
    const operator = visitor(site);
    const form = await operator.post('/setup', { code, ...given });
    const manifest = form.find(/name="manifest" value="([^"]+)"/);
    return manifest ? operator.post(form.find(/action="([^"]+)"/), { manifest }) : form;
  }
  function signIn(login) {
    github.signIn(login);
    return visitor(site).open('/signin/github');
  }
  return { github, store, env, site, register, signIn, done: await register(fields) };
}

test('with no organization given, the allowed owner can install the App, and an outside translator can sign in', async () => {
  const { github, store, signIn, done } = await setUp({ LOCALEOPS_ALLOWED_OWNERS: 'acme' }, { organization: '' });
  expect(done.text).toContain('The server works for acme.');
  const repo = github.createRepository('acme/shop', { 'en.json': {} });
  github.install('acme', [repo]);
  repo.setRole('freelancer', 'write');
  await createProject(store, repo.fullName, repo.id);
  expect((await signIn('freelancer')).text).toContain('acme/shop');
});

test('a private App must belong to the allowed owner, admits only its members, and can be replaced', async () => {
  const started = await setUp({ LOCALEOPS_ALLOWED_OWNERS: 'acme' }, { visibility: 'private' });
  const { github, store, env, site, register, signIn, done } = started;
  expect(done.text).toContain('A private App can be installed only on the account that owns it');
  await register({ visibility: 'private', organization: 'acme' });
  expect(() => github.install('other')).toThrow('private');
  github.addMember('acme', 'employee');
  expect([(await signIn('employee')).status, (await signIn('freelancer')).status]).toEqual([200, 404]);

  const [setting] = /(?<=LOCALEOPS_REPLACE_APP=)\d+/.exec((await visitor(site).open('/setup')).text);
  env.LOCALEOPS_REPLACE_APP = setting;
  await register({ organization: 'acme' });
  expect((await loadAppSettings(env, store)).appId).not.toBe(Number(setting));
  expect((await signIn('freelancer')).status).toBe(200);
});
