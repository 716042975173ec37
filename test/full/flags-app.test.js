import { expect, test } from 'vitest';
import { checksOn, configWith, startShop } from '../support/app.js';

const GATE = 'gates:\n  beta:\n    rollout: 10\n';
const start = (more) =>
  startShop({ 'localeops.yml': configWith('flags: flags.yml\npreviews: true\n'), 'flags.yml': GATE, ...more });
const featuresOf = async (api, suffix = '') =>
  (await api.ok('GET', `/cdn/api/features/${api.publicKey}${suffix}`)).features;

test('changes share a pull request, which is summed up, left alone once approved, and released on merge', async () => {
  const { repo, api, settle } = await start();
  const { url } = await api.ok('PATCH', '/v1/gates/beta', { rollout: 50 });
  repo.push({ 'flags.yml': `${GATE}  theirs: { rollout: 1 }\n` });
  await settle();
  expect(repo.read('flags.yml', 'localeops-flags/main')).toMatch(/rollout: 50\n {2}theirs/);
  expect((await api.post('/v1/configs', { name: 'note', value: '@all | #1' })).url).toBe(url);
  await settle();
  const [pull, other] = repo.pulls('open');
  expect(other).toBeUndefined();
  expect(pull.body).toContain('| gate | `beta` | rollout: 10 → 50 |');
  expect(pull.body).not.toMatch(/@all|#1|theirs/);
  expect(JSON.stringify(checksOn(repo, pull.sha))).toContain('rollout: 10 → 50');
  expect(Object.keys(await featuresOf(api, `.pr-${pull.number}`))).toEqual(['beta', 'theirs', 'note']);

  pull.approve();
  expect((await api.request('POST', '/v1/gates', { name: 'late' })).body.error.message).toContain(
    'would go live unreviewed',
  );
  expect(await api.post('/v1/gates/theirs/kill')).toMatchObject({
    killed: true,
    notes: [expect.stringContaining('approved')],
  });
  pull.merge('squash');
  await settle();
  expect(await featuresOf(api)).toMatchObject({
    beta: { rules: [{ range: [0, 0.5] }] },
    note: { defaultValue: '@all | #1' },
  });
  expect(JSON.stringify(checksOn(repo, 'main', 'LocaleOps release'))).toContain('Released the flags');

  await api.post('/v1/gates', { name: 'declined' });
  repo.pulls('open')[0].close();
  await settle();
  expect((await api.get('/v1/flags')).pending).toBeNull();
  await api.post('/v1/gates', { name: 'fresh' });
  const next = repo.pulls('open')[0];
  expect([next.body.includes('fresh'), next.body.includes('declined')]).toEqual([true, false]);

  next.push({ 'flags.yml': GATE.replace('10', 'ten') });
  await settle();
  expect(checksOn(repo, next.sha).at(-1).conclusion).toBe('failure');
  next.merge();
  await settle();
  expect(JSON.stringify(checksOn(repo, 'main', 'LocaleOps release'))).toContain('flags.yml:3');
  expect(await featuresOf(api)).toHaveProperty('note');
});

test("the server proposes a wording experiment's clean-up itself", async () => {
  const groups = '[{ name: control, weight: 5000 }, { name: short, weight: 5000, strings: { save: keep } }]';
  const { repo, api, settle } = await start({
    'flags.yml': `experiments:\n  words: { status: running, groups: ${groups} }\n`,
    'locales/en.json': { save: 'Save', keep: 'Keep' },
    'locales/fr.json': { save: 'Enregistrer', keep: 'Garder' },
  });
  expect((await featuresOf(api)).words).toMatchObject({
    defaultValue: { $strings: { save: 'save' } },
    rules: [
      {
        condition: { locale: { $in: ['en', 'fr'] } },
        variations: [{ $strings: { save: 'save' } }, { $strings: { save: 'keep' } }],
      },
    ],
  });
  await api.post('/v1/experiments/words/stop', { winner: 'short' });
  expect((await api.post('/v1/experiments/words/cleanup')).changes).toHaveLength(3);
  await api.post('/v1/experiments/words/cleanup', { confirm: true });
  repo.pulls('open')[0].merge();
  await settle();
  expect([await api.live('fr:prod'), await featuresOf(api), repo.pulls('open')]).toEqual([{ save: 'Garder' }, {}, []]);
});
