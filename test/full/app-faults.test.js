import { expect, onTestFinished, test } from 'vitest';
import { checksOn, edited, PROPOSAL, startShop as startUnvalidated } from '../support/app.js';
import { isMove } from '../support/github/faults.js';
import { validateTraffic } from '../support/github/validate.js';
import { PATIENTLY } from '../support/server.js';

const route = (method, path) => `${method} /repos/{owner}/{repo}/${path}`;
const count = (github, wanted) => github.requests.filter((request) => request.route === wanted).length;
const french = (repo, ref = PROPOSAL) => JSON.parse(repo.read('locales/fr.json', ref));

async function startShop(...args) {
  const app = await startUnvalidated(...args);
  onTestFinished(() => void validateTraffic(app.github));
  return app;
}

test('doubled and reordered events give one commit, one pull request, one check and one reply', async () => {
  const { github, repo, settle, deliver } = await startShop();
  repo.push(edited(repo, 'en', { dig: 'Dig' }));
  repo.push(edited(repo, 'en', { sow: 'Sow' }));
  const muddle = (events) => [...events.toReversed(), ...events];
  await settle(muddle);
  const [pull] = repo.pulls();
  pull.comment('/localeops sync');
  await settle(muddle);
  await deliver(github.events.toReversed());
  await settle();

  expect(repo.pulls()).toHaveLength(1);
  expect(count(github, route('POST', 'git/commits'))).toBe(1);
  expect(Object.keys(french(repo))).toEqual(['save', 'water', 'dig', 'sow']);
  expect(checksOn(repo, PROPOSAL)).toHaveLength(1);
  expect(checksOn(repo, 'main', 'LocaleOps release')).toHaveLength(1);
  expect(pull.comments).toHaveLength(2);
});

test('the sweep mends dropped events', async () => {
  const { github, repo, installation, api, server, start, store } = await startShop();
  await server.stop();
  await start({ LOCALEOPS_SWEEP_SECONDS: '5' });
  repo.push({ ...edited(repo, 'en', { dig: 'Dig' }), ...edited(repo, 'fr', { save: 'Sauver' }) });
  repo.push(edited(repo, 'fr', { water: 'Arrosez {{x}}' }), { branch: 'broken' });
  const pull = repo.openPull('broken');
  await expect.poll(() => checksOn(repo, pull.sha)[0]?.conclusion, PATIENTLY).toBe('failure');
  await expect.poll(() => repo.pulls('open').map(({ branch }) => branch), PATIENTLY).toContain(PROPOSAL);
  installation.uninstall();
  await expect.poll(async () => (await store.links.find({ projectId: api.id })).status, PATIENTLY).toBe('removed');
  expect(github.takeEvents().length).toBeGreaterThan(3);
});

test('a 502 doubles nothing, whether or not GitHub did the work', async () => {
  const { github, repo, settle } = await startShop();
  for (const path of ['git/refs', 'pulls']) github.fail(route('POST', path), '502-after');
  github.fail('GIT upload-pack', '502');
  repo.push(edited(repo, 'en', { dig: 'Dig' }));
  await settle();
  const [proposal, ...others] = repo.pulls();
  expect(others).toEqual([]);
  expect(count(github, route('POST', 'git/commits'))).toBe(1);

  github.fail(isMove, '502-after');
  github.fail(route('POST', 'issues/{issue_number}/comments'), '502-after');
  repo.push(edited(repo, 'en', { sow: 'Sow' }));
  proposal.comment('/localeops sync');
  await settle();
  expect(proposal.comments).toHaveLength(2);
  expect(proposal.body).not.toContain('person');
  expect(repo.git('rev-list', '--count', `main..${PROPOSAL}`)).toBe('1');

  github.fail(route('POST', 'check-runs'), '502-after');
  github.fail(route('PATCH', 'check-runs/{check_run_id}'), '502-after');
  const orphans = Object.fromEntries(Array.from({ length: 120 }, (_, at) => [`orphan${at}`, 'Seul']));
  const sha = repo.push(edited(repo, 'fr', orphans), { branch: 'orphans' });
  repo.openPull('orphans');
  await settle();
  const [check, ...repeats] = checksOn(repo, sha);
  expect(repeats).toEqual([]);
  expect(check.status).toBe('completed');
  expect(check.annotations.map(({ title }) => title)).toEqual(Object.keys(orphans).map((key) => `orphan: ${key}`));
});

test('rate limits delay the work and fail nothing, and an expired token is replaced', async () => {
  const { github, repo, api, server, settle, deliver, queue } = await startShop();
  github.fail(route('POST', 'git/trees'), 'rate-limit');
  github.fail(route('POST', 'pulls'), 'secondary-rate-limit', { status: 429 });
  repo.push(edited(repo, 'en', { dig: 'Dig' }));
  await settle();
  github.fail('POST /graphql', 'rate-limit');
  github.expireTokens();
  repo.push(edited(repo, 'en', { sow: 'Sow' }));
  await settle();
  expect(french(repo)).toHaveProperty('sow');
  expect(repo.pulls()).toHaveLength(1);
  expect(server.problems()).toEqual([]);

  github.fail('GET /repos/{owner}/{repo}', 'rate-limit', { seconds: 3000 });
  repo.push(edited(repo, 'en', { reap: 'Reap' }));
  await deliver();
  await expect
    .poll(() => queue.depth(Date.now() + 2_000_000), PATIENTLY)
    .toEqual({ waiting: 0, delayed: 1, running: 0 });
  const sent = github.requests.length;
  expect(await api.request('POST', '/v1/sync')).toMatchObject({ status: 429 });
  expect(github.requests).toHaveLength(sent);
});

test("a reviewer's push that races ours is never overwritten", async () => {
  const { github, repo, settle } = await startShop();
  repo.push(edited(repo, 'en', { dig: 'Dig' }));
  await settle();
  let fix;
  github.before(isMove, () => {
    fix = repo.push(edited(repo, 'fr', { dig: 'Creuser' }, PROPOSAL), { branch: PROPOSAL });
  });
  repo.push(edited(repo, 'en', { sow: 'Sow' }));
  await settle();
  expect(repo.git('merge-base', fix, PROPOSAL)).toBe(fix);
  expect(french(repo)).toMatchObject({ dig: 'Creuser', sow: expect.stringContaining('⟦') });
});

test('a job that was accepted survives the server being killed in it', async () => {
  const app = await startShop();
  const { github, repo } = app;
  repo.push({ 'README.md': 'Shop' }, { branch: 'docs' });
  const pull = repo.openPull('docs');
  await app.settle();
  // No sweep looks for comments.
  const killed = new Promise((resolve) => github.before(/permission$/, () => app.server.stop('SIGKILL').then(resolve)));
  pull.comment('/localeops sync');
  await app.deliver().catch(() => undefined);
  await killed;
  await app.start();
  expect(pull.comments.map(({ body }) => body)).toEqual([
    '/localeops sync',
    expect.stringContaining('nothing to propose'),
  ]);
});

test('a broken config and a lacking permission are reported once, and not retried', async () => {
  const permissions = { metadata: 'read', contents: 'read', pull_requests: 'write', checks: 'write' };
  const { github, repo, api, server, settle } = await startShop({}, { permissions });
  repo.push(edited(repo, 'en', { dig: 'Dig' }));
  await settle();
  expect(count(github, route('POST', 'git/trees'))).toBe(1);
  expect((await api.list('/v1/syncs'))[0].failure).toMatch(/403.*Grant the App/);

  repo.push({ 'localeops.yml': 'source: en\nfiels: []\n' });
  await settle();
  const [check] = checksOn(repo, 'main', 'LocaleOps release');
  expect(check).toMatchObject({ conclusion: 'failure', output: { summary: expect.stringContaining('fiels') } });
  expect(server.problems()).toHaveLength(2);
  expect(await api.request('POST', '/v1/sync')).toMatchObject({
    status: 400,
    body: { error: { code: 'invalid_config' } },
  });
});
