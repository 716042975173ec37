import { expect } from 'vitest';
import { checksOn, edited, PROPOSAL, SHOP, startApp } from '../support/app.js';

/** From installation to the live bundle. Gives the stand-in, for the full suite to validate its traffic. */
export async function journey() {
  const app = await startApp();
  const { github, settle } = app;
  const { 'localeops.yml': _, ...files } = SHOP;
  const repo = github.createRepository('acme/shop', { ...files, 'locales/de.json': { save: 'Speichern' } });
  github.install('acme', [repo]);
  await settle();

  const [onboarding, ...others] = repo.pulls();
  expect(others).toEqual([]);
  expect(onboarding.title).toBe('Configure LocaleOps');
  expect(onboarding.body).toContain('| `locales/{locale}.json` | i18next: no known library was found');
  expect(onboarding.body).toContain('| de | 50% | 1 | 1 |');
  expect(repo.isVerified(onboarding.sha)).toBe(true);
  expect(checksOn(repo, onboarding.sha)).toMatchObject([{ conclusion: 'success' }]);
  const config = `${repo.read('localeops.yml', onboarding.sha)}translate: { provider: pseudo, backfill: 0 }\n`;
  onboarding.push({ 'localeops.yml': config });
  onboarding.merge('merge', { deleteBranch: true });
  await settle();
  const api = await app.client(repo);
  expect(await api.live('fr:prod')).toEqual(SHOP['locales/fr.json']);

  const english = edited(repo, 'en', { prune: 'Prune {{tree}}' });
  repo.push({ ...english, ...edited(repo, 'fr', { water: 'Arrosez {{plante}}' }) }, { branch: 'prune' });
  const feature = repo.openPull('prune');
  await settle();
  const [failed] = checksOn(repo, feature.sha);
  expect(failed).toMatchObject({ conclusion: 'failure', output: { title: '1 error, 1 warning' } });
  expect(failed.output.summary).toContain('1 added, 0 changed, 0 removed');
  expect(failed.annotations).toMatchObject([
    { path: 'locales/fr.json', start_line: 3, annotation_level: 'failure' },
    { path: 'locales/en.json', start_line: 4, message: 'No translation yet in de, fr.' },
  ]);
  feature.push(edited(repo, 'fr', {}));
  const group = feature.enqueue();
  await settle();
  expect(checksOn(repo, feature.sha)).toMatchObject([{ conclusion: 'success' }]);
  expect(checksOn(repo, group)).toMatchObject([{ conclusion: 'success' }]);
  feature.merge('squash');
  await settle();

  const [proposal] = repo.pulls('open');
  expect(proposal).toMatchObject({ branch: PROPOSAL, base: 'main' });
  expect(repo.isVerified(PROPOSAL)).toBe(true);
  expect(repo.git('diff', '--stat', 'main', PROPOSAL)).toContain('2 files changed, 4 insertions(+), 2 deletions(-)');
  expect(proposal.body).toMatch(/\| `prune` \| `Prune \{\{tree\}\}` \| — \| `⟦.+⟧` \| pseudo \|/);
  expect(proposal.body).toContain('| fr | 66.6% | 100% | 0 |');
  expect(await api.live('fr:prod')).not.toHaveProperty('prune');

  const fix = proposal.push(edited(repo, 'fr', { prune: 'Taillez {{tree}}' }, PROPOSAL));
  await settle();
  expect(proposal.body).toContain('`Taillez {{tree}}` | person |');
  repo.push(edited(repo, 'en', { sow: 'Sow' }));
  await settle();
  expect(repo.git('merge-base', fix, PROPOSAL)).toBe(fix);
  expect(repo.isVerified(PROPOSAL)).toBe(true);
  proposal.comment('/localeops sync');
  await settle();
  expect(proposal.comments.at(-1).body).toContain('The proposal holds 4 strings.');

  const merged = proposal.merge('squash');
  await settle();
  expect(await api.live('fr:prod')).toMatchObject({ prune: 'Taillez {{tree}}', sow: expect.stringContaining('⟦') });
  const [release] = await api.list('/v1/profiles/fr:prod/releases');
  const [check, ...repeats] = checksOn(repo, merged, 'LocaleOps release');
  expect(repeats).toEqual([]);
  expect(check.output.title).toBe('Released 2 profiles');
  expect(check.output.summary).toContain(release.id);
  expect(repo.pulls('open')).toEqual([]);
  expect(repo.head(PROPOSAL)).toBeUndefined();
  expect(app.server.problems()).toEqual([]);
  expect(await app.server.stop()).toBe(0);
  return github;
}
