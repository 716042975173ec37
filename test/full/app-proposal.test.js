import { expect, test } from 'vitest';
import { checksOn, configWith, edited, PROPOSAL, startShop } from '../support/app.js';
import { isMove } from '../support/github/faults.js';

const french = (repo, ref = PROPOSAL) => JSON.parse(repo.read('locales/fr.json', ref));

async function withProposal() {
  const app = await startShop();
  app.repo.push(edited(app.repo, 'en', { dig: 'Dig', sow: 'Sow' }));
  await app.settle();
  return { ...app, pull: app.repo.pulls('open')[0] };
}

test.each(['closing the pull request', 'deleting its branch'])('%s declines it, until someone asks', async (act) => {
  const { repo, api, pull, settle } = await withProposal();
  await api.edit('fr:prod', 'save', 'Sauver');
  await api.sync();
  expect(pull.body).toContain('| `save` | `Save` | `Enregistrer` | `Sauver` | person |');
  pull.push(edited(repo, 'fr', { dig: 'Creuser' }, PROPOSAL));
  if (act.startsWith('closing')) pull.close();
  else repo.deleteBranch(PROPOSAL);
  await settle();
  expect((await api.sync()).proposal).toBeNull();
  expect(repo.pulls('open')).toEqual([]);
  expect(repo.head(PROPOSAL)).toBeUndefined();
  expect((await api.list('/v1/syncs')).reduce((sum, { declined }) => sum + declined, 0)).toBe(3);
  expect((await api.key('fr:prod', 'save')).value).toBe('Enregistrer');
  expect(await api.history('fr:prod', 'dig')).toContain('Creuser');

  pull.comment('/localeops retranslate fr dig', { by: 'stranger' });
  await settle();
  expect(repo.pulls('open')).toEqual([]);
  pull.comment('/localeops retranslate FR sow');
  await settle();
  expect(Object.keys(french(repo))).toEqual(['save', 'water', 'sow']);
  expect(repo.pulls('open')).toHaveLength(1);
  expect(pull.comments.map(({ body }) => body).slice(2)).toEqual([
    expect.stringContaining('Asked again for 1 string.'),
  ]);
});

test("a reviewer's last commit counts, though the merge and the branch's deletion come before any pass", async () => {
  const { repo, api, pull, settle } = await withProposal();
  await api.edit('fr:prod', 'save', 'Sauver');
  await api.sync();
  pull.push(edited(repo, 'fr', { dig: 'Creuser', sow: undefined }, PROPOSAL));
  pull.merge('squash', { deleteBranch: true });
  await settle();
  expect(await api.live('fr:prod')).toEqual({ save: 'Sauver', water: 'Arrosez {{plant}}', dig: 'Creuser' });
  const { data } = await api.get(`${api.keyPath('fr:prod', 'dig')}/history`);
  expect(data.map(({ author }) => author)).toContain('reviewer');
  expect(await api.list('/v1/conflicts')).toEqual([]);
  expect(repo.pulls('open')).toEqual([]);
});

test('closing it while a pass adds to it declines only what the person saw', async () => {
  const { github, repo, pull, settle } = await withProposal();
  github.before(isMove, () => pull.close());
  repo.push(edited(repo, 'en', { reap: 'Reap' }));
  await settle();
  expect(repo.pulls('open')).toHaveLength(1);
  expect(Object.keys(french(repo))).toEqual(['save', 'water', 'reap']);
});

test('with nothing left to propose it is closed as obsolete, which declines nothing', async () => {
  const { repo, api, pull, settle } = await withProposal();
  repo.push(edited(repo, 'fr', { dig: 'Creuser', sow: 'Semer' }));
  await settle();
  expect(pull).toMatchObject({ state: 'closed', merged: false, body: expect.stringContaining('nothing is left') });

  await api.edit('fr:prod', 'sow', 'Planter');
  await api.edit('fr:prod', 'dig', 'Bêcher');
  await settle();
  repo.push(edited(repo, 'fr', { dig: 'Fouir' }));
  await settle();
  const [next] = repo.pulls('open');
  expect(next.body).toMatch(/Conflicts[\s\S]+`dig` \| `Fouir` \| `Bêcher`[\s\S]+`Planter`/);
});

test('a held removal waits for /localeops confirm, and other branches feed their own environments', async () => {
  const many = Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`key${at}`, `Text ${at}`]));
  const config = configWith('environments: { main: prod, next: staging }\n');
  const { repo, api, settle } = await startShop({
    'localeops.yml': config,
    'locales/en.json': many,
    'locales/fr.json': many,
  });
  repo.push({ 'locales/en.json': { key0: 'Text 0' }, 'locales/fr.json': { key0: 'Text 0' } }, { branch: 'purge' });
  repo.push(edited(repo, 'en', { dig: 'Dig' }), { branch: 'next' });
  const pull = repo.openPull('purge');
  const merged = pull.merge('merge');
  await settle();
  expect(repo.pulls('open')).toMatchObject([{ branch: 'localeops/next', base: 'next' }]);
  expect(checksOn(repo, merged, 'LocaleOps release')[0].output.title).toBe('No release: a removal awaits confirmation');
  expect(Object.keys(await api.live('fr:prod'))).toHaveLength(30);

  pull.comment('/localeops confrim');
  pull.comment('/localeops confirm');
  await settle();
  expect(pull.comments[2].body).toContain('The commands are');
  expect(pull.comments[3].body).toContain('Confirmed the removal of 29 keys from `locales/en.json`');
  expect(await api.live('fr:prod')).toEqual({ key0: 'Text 0' });
  expect(checksOn(repo, merged, 'LocaleOps release').map(({ output }) => output.title)).toContain(
    'Released 2 profiles',
  );
});

test('with a new default branch, the pull request into the old one gives way and loses nothing', async () => {
  const { repo, pull, settle } = await withProposal();
  repo.push({ 'README.md': 'Shop' }, { branch: 'trunk' });
  repo.setDefaultBranch('trunk');
  await settle();
  expect(pull.state).toBe('closed');
  expect(repo.head(PROPOSAL)).toBeUndefined();
  expect(repo.pulls('open')).toMatchObject([{ base: 'trunk' }]);
  expect(Object.keys(french(repo, 'localeops/trunk'))).toEqual(['save', 'water', 'dig', 'sow']);
});

test('a new key costs at most 10 requests, however many locales there are', async () => {
  const locales = ['de', 'es', 'it', 'ja', 'nl', 'pl', 'pt', 'sv', 'da', 'fi', 'cs', 'tr'];
  const files = Object.fromEntries(locales.map((name) => [`locales/${name}.json`, { save: name, water: '{{plant}}' }]));
  const { github, repo, settle } = await startShop(files);
  for (const key of ['dig', 'sow']) {
    const before = github.requests.length;
    repo.push(edited(repo, 'en', { [key]: key }));
    await settle();
    expect(french(repo)).toHaveProperty(key);
    expect(github.requests.length - before).toBeLessThanOrEqual(10);
  }
  expect(repo.pulls('open')[0].body).toContain('26 strings in 13 locales');
});
