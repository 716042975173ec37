import { describe, expect, test } from 'vitest';
import { CATALOG, catalog, plural } from '../support/apple.js';
import { cli } from '../support/cli-in-process.js';
import { configIn, en, fr, GARDEN } from '../support/garden.js';
import { PROPOSAL, people, startLoop } from '../support/loop.js';
import { createRepo } from '../support/repo.js';
import { apiClient } from '../support/service.js';

const openConflicts = async (loop) => (await loop.list('/v1/conflicts')).filter(({ status }) => status === 'open');

/** A repository with its own store, after a first pass. */
async function startLocal() {
  const repo = createRepo(GARDEN);
  const run = async (...args) => (await cli([...args, '--json'], { cwd: repo.dir })).json();
  await run('sync');
  return { repo, run, ...people(repo) };
}

describe('a branch that is given another environment', () => {
  test('takes edits, reviews, open drafts, conflicts and declines along', async () => {
    const loop = await startLoop({ ...GARDEN, 'en.json': { ...en, help: 'Help' } });
    await loop.edit('fr:prod', 'hi', 'Bonjour');
    await loop.edit('fr:prod', 'save', 'Garder {name}');
    const merged = { ...fr, save: 'Sauver {name}' };
    await loop.push({ 'fr.json': merged });
    loop.review({ 'fr.json': { ...merged, hi: 'Bonjour', bye: 'Adieu' } });
    await loop.sync();
    const draft = await loop.draft('fr:prod', { hi: 'Coucou' });

    const report = await loop.push({ 'localeops.yml': configIn('', 'environments: { main: live }\n') });
    expect(report).toMatchObject({ environment: 'live', declined: 0, conflicts: 0 });
    expect(loop.proposed('fr.json')).toEqual({ ...merged, hi: 'Bonjour', bye: 'Adieu' });
    expect(await openConflicts(loop)).toMatchObject([{ profile: 'fr:live', hosted: 'Garder {name}' }]);
    await loop.post(`/v1/drafts/${draft}/submit`);
    await loop.sync();
    expect(loop.proposed('fr.json').hi).toBe('Coucou');
  });

  test('does not bring back a declined edit when it returns', async () => {
    const loop = await startLoop(GARDEN);
    await loop.edit('fr:prod', 'hi', 'Bonjour');
    await loop.push({ 'localeops.yml': configIn('', 'environments: { main: live }\n') });
    loop.decline();
    await loop.sync();
    await loop.edit('fr:live', 'bye', 'Adieu');
    await loop.push({ 'localeops.yml': configIn() });
    expect(loop.proposed('fr.json')).toEqual({ ...fr, bye: 'Adieu' });
  });

  test('takes edits along when another branch has had a pass first', async () => {
    const listing = (name) => configIn('', `environments: { main: prod, next: ${name} }\n`);
    const loop = await startLoop({ ...GARDEN, 'localeops.yml': listing('beta') });
    loop.repo.git('branch', 'next');
    await loop.sync({ branch: 'next' });
    await loop.edit('fr:beta', 'hi', 'Bonjour');
    await loop.push({ 'localeops.yml': listing('staging') });
    await loop.sync({ branch: 'next' });
    expect(JSON.parse(loop.show('fr.json', 'localeops/next'))).toEqual({ ...fr, hi: 'Bonjour' });
  });
});

describe('in the local store', () => {
  test.each([
    ['localeops/trunk', (repo) => repo.git('branch', '-m', 'trunk')],
    ['i18n/main', (repo) => repo.commit({ 'localeops.yml': configIn('', 'proposal: { branch: "i18n/{branch}" }\n') })],
  ])('a review that no pass has read follows the proposal to %s', async (branch, rename) => {
    const { repo, run, review, show, head } = await startLocal();
    await run('keys', 'set', 'fr:prod', 'hi', 'Bonjour');
    await run('sync');
    const commit = review({ 'fr.json': { ...fr, hi: 'Bonjour', bye: 'Adieu' } });
    rename(repo);
    await run('profiles');
    expect((await run('sync')).declined).toBe(0);
    expect(JSON.parse(show('fr.json', branch))).toEqual({ ...fr, hi: 'Bonjour', bye: 'Adieu' });
    expect(head(PROPOSAL)).toBe(commit);
  });

  test("a feature's pending translation is used after its branch is merged and deleted", async () => {
    const { repo, run, proposed } = await startLocal();
    repo.git('checkout', '-q', '-b', 'cart');
    repo.commit({ 'en.json': { ...en, cart: 'Your cart' } });
    await run('keys', 'set', 'fr:cart', 'cart', 'Votre panier');
    repo.git('checkout', '-q', 'main');
    repo.git('merge', '-q', 'cart');
    repo.git('branch', '-d', 'cart');
    await run('sync');
    expect(proposed('fr.json')).toEqual({ ...fr, cart: 'Votre panier' });
  });
});

describe('while a rename is not merged', () => {
  const { hi, ...rest } = en;

  async function withHotfix() {
    const loop = await startLoop(GARDEN);
    await loop.edit('fr:prod', 'hi', 'Bonjour');
    await loop.post('/v1/profiles/fr:prod/publish', {});
    await loop.push({ 'en.json': { greet: hi, ...rest } });
    return loop;
  }

  test('a hotfix stays live under the old name', async () => {
    const loop = await withHotfix();
    expect(await loop.live('fr:prod')).toEqual({ ...fr, hi: 'Bonjour' });
    await loop.post('/v1/profiles/fr:prod/publish', {});
    expect(await loop.live('fr:prod')).toEqual({ ...fr, hi: 'Bonjour' });
    loop.merge();
    await loop.sync();
    expect(await loop.live('fr:prod')).toEqual({ greet: 'Bonjour', bye: fr.bye, save: fr.save });
  });

  test('a hotfix ends when the proposal is declined', async () => {
    const loop = await withHotfix();
    loop.decline();
    await loop.sync();
    expect(await loop.live('fr:prod')).toEqual(fr);
  });

  test('a hotfix that is rolled back leaves the proposal, and the rename goes on', async () => {
    const loop = await withHotfix();
    await loop.post('/v1/profiles/fr:prod/rollback', {});
    await loop.sync();
    expect(await loop.live('fr:prod')).toEqual(fr);
    expect(loop.proposed('fr.json')).toEqual({ greet: fr.hi, bye: fr.bye, save: fr.save });
    expect(await openConflicts(loop)).toMatchObject([{ key: 'greet', hosted: 'Bonjour' }]);
  });

  test('one plural form is checked with the others that are proposed', async () => {
    const forms = (name, one, other) => ({ [`${name}_one`]: one, [`${name}_other`]: other });
    const source = (name) => forms(name, '{{count}} pot', '{{count}} pots');
    const files = { 'en.json': source('pot'), 'de.json': forms('pot', '{{count}} Topf', '{{count}} Töpfe') };
    const loop = await startLoop(files);
    await loop.push({ 'en.json': source('jar') });
    expect((await loop.edit('de:prod', 'pot_one', '{{count}} Glas')).findings).toEqual([]);
    loop.decline();
    await loop.sync();
    const alone = await loop.edit('de:prod', 'jar_one', '{{count}} Krug');
    expect(alone.findings).toMatchObject([{ code: 'plural', severity: 'error' }]);
  });
});

test('a pass does not count a conflict that it settles itself', async () => {
  const loop = await startLoop(GARDEN);
  await loop.edit('fr:prod', 'hi', 'Bonjour');
  await loop.sync();
  loop.review({ 'fr.json': { ...fr, hi: 'Bonjour', bye: 'Adieu' } });
  const report = await loop.push({ 'localeops.yml': configIn().replace('.json"', '.json"\n    prefix: app.') });
  expect([report.conflicts, await openConflicts(loop)]).toEqual([0, []]);
  expect(loop.proposed('fr.json')).toEqual({ ...fr, hi: 'Bonjour', bye: 'Adieu' });
});

test('forms that a reviewer gave a text stay proposed when the source becomes a plural', async () => {
  const strings = (source, german) => ({
    [CATALOG]: catalog({ hi: { en: 'Hi', de: 'Hallo' }, n: { en: source, de: german } }),
  });
  const config = `source: en\nfiles:\n  - path: ${CATALOG}\n`;
  const loop = await startLoop({ 'localeops.yml': config, ...strings('%lld pots', '%lld Töpfe') });
  await loop.edit('de:prod', 'hi', 'Servus');
  await loop.sync();
  const forms = plural({ one: '%lld Topf', other: '%lld Töpfe' });
  loop.review(strings('%lld pots', forms));
  await loop.sync();
  await loop.push(strings(plural({ one: '%lld pot', other: '%lld pots' }), '%lld Töpfe'));
  expect(await openConflicts(loop)).toEqual([]);
  expect(loop.proposed(CATALOG).strings.n.localizations.de).toEqual(forms);
});

test("submitting a draft keeps another person's later edit as a conflict", async () => {
  const loop = await startLoop(GARDEN);
  const { token } = await loop.post('/v1/tokens', { name: 'Second', scopes: ['write'] });
  const other = apiClient(loop.app.fetch, { token });
  await other.edit('fr:prod', 'save', 'Sauver {name}');
  const draft = await loop.draft('fr:prod', { hi: 'Bonjour', bye: 'Adieu', save: 'Garder {name}' });
  await loop.edit('fr:prod', 'bye', 'Ciao');
  await loop.sync();
  await other.edit('fr:prod', 'hi', 'Coucou');
  await loop.post(`/v1/drafts/${draft}/submit`);
  await loop.sync();
  expect(loop.proposed('fr.json')).toEqual({ hi: 'Bonjour', bye: 'Adieu', save: 'Garder {name}' });
  expect(await openConflicts(loop)).toMatchObject([{ key: 'hi', hosted: 'Coucou' }]);
});

test.each(['overlays: { fr-CA: fr }', 'ignore: [hi, save]'])('%s takes back drafts, and no review', async (setting) => {
  const loop = await startLoop({ ...GARDEN, 'fr-CA.json': {} });
  loop.review({ 'fr-CA.json': { ...loop.proposed('fr-CA.json'), bye: 'Bye là' } });
  expect((await loop.push({ 'localeops.yml': configIn('', setting) })).declined).toBe(0);
  expect(loop.proposed('fr-CA.json')).toEqual({ bye: 'Bye là' });
});

test('a locale that a reviewer starts on the proposal is not said to lack a file', async () => {
  const loop = await startLoop({ ...GARDEN, 'en.json': { ...en, help: 'Help' } });
  loop.review({ 'it.json': { hi: 'Ciao' } });
  expect((await loop.sync()).skipped).toEqual([]);
  await loop.post('/v1/profiles/it:prod/keys', { key: 'bye', value: 'Addio' });
  expect((await loop.sync()).skipped).toMatchObject([{ reason: 'no-file' }]);
});

test("a review and an edit become conflicts when their file gets another locale's name", async () => {
  const loop = await startLoop(GARDEN);
  await loop.edit('fr:prod', 'hi', 'Bonjour');
  await loop.sync();
  loop.review({ 'fr.json': { ...fr, hi: 'Bonjour', bye: 'Adieu' } });
  expect(await loop.push({ 'fr.json': null, 'fr-FR.json': fr })).toMatchObject({ conflicts: 2, skipped: [] });
  expect((await openConflicts(loop)).map(({ hosted }) => hosted).sort()).toEqual(['Adieu', 'Bonjour']);
});
