import { describe, expect, test } from 'vitest';
import { keysAsked, project } from './project.js';

const SPADE = { en: { spade: 'Spade' }, fr: { spade: 'Bêche' } };

describe('renames on files alone', () => {
  test.each([
    ['in the working tree', 'write', { tools: { spade: 'Spade' } }, { tools: { spade: 'Bêche' } }],
    ['in history', 'commit', { tools: { spade: 'Spade' } }, { tools: { spade: 'Bêche' } }],
    ['to a key under its old name', 'commit', { spade: { title: 'Spade' } }, { spade: { title: 'Bêche' } }],
  ])('a key that moves %s takes its translation along', async (_, change, en, fr) => {
    const { translate, repo, model, strings } = await project(SPADE);
    repo[change]({ 'locales/en.json': en });
    expect((await translate(['--json'])).json().locales.fr).toMatchObject({ rename: 1, remaining: 0 });
    expect(strings('fr')).toEqual(fr);
    expect(model.requests).toEqual([]);
  });

  test('a key that moved twice is followed, and a dry run moves nothing', async () => {
    const { translate, repo, strings } = await project(SPADE);
    repo.commit({ 'locales/en.json': { tools: { spade: 'Spade' } } });
    repo.commit({ 'locales/en.json': { shed: { tools: { spade: 'Spade' } } } });
    expect((await translate(['--dry-run', '--json'])).json()).toMatchObject({
      strings: 0,
      locales: { fr: { rename: 1 } },
    });
    expect(strings('fr')).toEqual(SPADE.fr);
    await translate();
    expect(strings('fr')).toEqual({ shed: { tools: { spade: 'Bêche' } } });
  });

  test('a plural group moves with the forms it has, and gains those it lacks', async () => {
    const group = (name) => ({ [`${name}_one`]: '{{count}} seed', [`${name}_other`]: '{{count}} seeds' });
    const pl = { seed_one: '{{count}} nasiono', seed_few: '{{count}} nasiona', seed_other: '{{count}} nasiona' };
    const { translate, repo, model, strings } = await project({ en: group('seed'), pl });
    repo.commit({ 'locales/en.json': group('grain') });
    await translate();
    expect(keysAsked(model)).toEqual([['grain_many']]);
    expect(Object.keys(strings('pl'))).toEqual(['grain_one', 'grain_few', 'grain_many', 'grain_other']);
    expect(strings('pl').grain_few).toBe(pl.seed_few);
  });

  test('a key moves between files', async () => {
    const files = {
      'localeops.yml': 'source: en\nfiles:\n  - path: locales/{locale}/{chunk}.json\n',
      'locales/en/shed.json': { spade: 'Spade', door: 'Door' },
      'locales/fr/shed.json': { spade: 'Bêche', door: 'Porte' },
    };
    const { translate, repo, strings } = await project({}, { files });
    repo.commit({ 'locales/en/shed.json': { door: 'Door' }, 'locales/en/tools.json': { spade: 'Spade' } });
    await translate();
    expect([strings('fr/shed'), strings('fr/tools')]).toEqual([{ door: 'Porte' }, { spade: 'Bêche' }]);
  });

  test('a stale translation is not passed off as fresh under a new name', async () => {
    const { translate, repo, strings } = await project(SPADE);
    repo.commit({ 'locales/en.json': { spade: 'Shovel' } });
    repo.commit({ 'locales/en.json': { shovel: 'Shovel' } });
    await translate();
    expect(strings('fr').shovel).toBe('[fr] Shovel');
  });

  test('a key that only vanished keeps its translation', async () => {
    const { translate, repo, strings } = await project(SPADE);
    repo.commit({ 'locales/en.json': { rake: 'Rake' } });
    await translate();
    expect(strings('fr')).toEqual({ rake: '[fr] Rake', spade: 'Bêche' });
  });
});
