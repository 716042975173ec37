import { expect, test } from 'vitest';
import { checksOn, configWith, edited, PROPOSAL, startShop } from '../support/app.js';

test("a release waits neither for a pull request that cannot be read, nor for another branch's proposal", async () => {
  const { github, repo, api, settle } = await startShop({
    'localeops.yml': configWith('environments: { main: prod, next: staging }\n'),
  });
  repo.push({ 'README.md': 'Next' }, { branch: 'next' });
  await settle();
  let liveMeanwhile;
  github.before('POST /repos/{owner}/{repo}/git/trees', async () => {
    liveMeanwhile = await api.live('fr:staging');
  });
  repo.push(edited(repo, 'en', { dig: 'Dig' }));
  repo.push(edited(repo, 'fr', { save: 'Sauver' }), { branch: 'next' });
  await settle();
  expect(liveMeanwhile.save).toBe('Sauver');

  github.fail('GET /repos/{owner}/{repo}/pulls', '502');
  repo.push(edited(repo, 'en', { sow: 'Sow' }));
  await settle();
  const failed = (await api.list('/v1/syncs')).find(({ failure }) => failure);
  expect(failed).toMatchObject({ failure: expect.stringContaining('502'), applied: repo.head('main') });
});

test("a new proposal.branch takes a reviewer's value along, declines nothing, and hears of its own end", async () => {
  const { repo, settle } = await startShop();
  repo.push(edited(repo, 'en', { dig: 'Dig', sow: 'Sow' }));
  await settle();
  repo.pull(1).push(edited(repo, 'fr', { dig: 'Creuser' }, PROPOSAL));
  repo.push({ 'localeops.yml': configWith('proposal: { branch: translations }\n') });
  await settle();
  expect(repo.pulls('open').map(({ branch }) => branch)).toEqual(['translations']);
  expect(JSON.parse(repo.read('locales/fr.json', 'translations'))).toMatchObject({
    dig: 'Creuser',
    sow: expect.stringContaining('⟦'),
  });
  expect(checksOn(repo, 'main', 'LocaleOps release').at(-1).conclusion).toBe('success');
  repo.pull(2).close();
  await settle();
  expect(repo.head('translations')).toBeUndefined();
});
