import { expect, test } from 'vitest';
import { startRepository } from '../support/action.js';
import { configIn, en, fr, GARDEN, moved, pseudo } from '../support/garden.js';
import { PROPOSAL } from '../support/loop.js';

const more = { ...en, help: 'Help' };

/** The Action with no server, after a first run that proposed `help`. */
async function start(files) {
  const world = await startRepository({ ...GARDEN, 'en.json': more, ...files }, { inputs: { command: 'translate' } });
  await world.step();
  return {
    ...world,
    fix: (values) => world.pull().push({ 'fr.json': { ...world.proposed('fr.json'), ...values } }),
    has: (commit) => world.repo.git('merge-base', commit, PROPOSAL) === commit,
  };
}

test.each([true, false])("a reviewer's values follow the files (a run before the move: %s)", async (between) => {
  const { repo, step, pull, proposed, fix, has } = await start();
  const commit = fix({ bye: 'Adieu' });
  if (between) await step();
  repo.push(moved(more));
  expect((await step()).result.skipped).toEqual([]);
  expect([proposed('i18n/fr.json'), proposed('fr.json')]).toEqual([{ ...fr, bye: 'Adieu', help: pseudo }, null]);
  expect(has(commit)).toBe(true);
  pull().merge('squash');
  expect((await step()).result.proposal).toBeNull();
});

test("a reviewer's value waits while its file is broken or unlisted", async () => {
  const { repo, step, attempt, proposed, fix } = await start();
  const commit = fix({ bye: 'Adieu' });
  await step();
  repo.push({ 'fr.json': '{' });
  expect((await attempt()).failure).toContain('fr.json:1 cannot be read on its base');
  expect(repo.head(PROPOSAL)).toBe(commit);
  repo.push({ 'fr.json': fr, 'localeops.yml': configIn('', 'locales: [de]\n') });
  await step();
  repo.push({ 'localeops.yml': configIn() });
  await step();
  expect(proposed('fr.json')).toEqual({ ...fr, bye: 'Adieu', help: pseudo });
});

test("a conflict stays on the pull request, with the reviewer's commit, until it is settled", async () => {
  const { repo, step, pull, proposed, fix, has } = await start();
  const commit = fix({ help: 'Aide --> <b>' });
  repo.push({ 'fr.json': { ...fr, help: 'Secours' } });
  await step();
  expect((await step()).result.skipped).toMatchObject([{ message: expect.stringContaining('"Aide --> <b>"') }]);
  expect([has(commit), pull().body.includes('Aide')]).toEqual([true, true]);
  expect(pull().body.split('\n').at(-1).split('-->')).toHaveLength(2);
  fix({ help: 'Aide' });
  expect((await step()).result.skipped).toEqual([]);
  expect(proposed('fr.json').help).toBe('Aide');
});

test.each([true, false])('reverting a merged proposal declines it (a run between: %s)', async (between) => {
  const { repo, step, pull, proposed } = await start();
  pull().merge('squash', { deleteBranch: true });
  if (between) await step();
  repo.push({ 'fr.json': fr });
  expect((await step()).result.proposal).toBeNull();
  repo.push({ 'en.json': { ...more, dig: 'Dig' } });
  await step();
  expect(proposed('fr.json')).toEqual({ ...fr, dig: pseudo });
});

test('reverting a merged rename and removal declines them', async () => {
  const { repo, step, pull } = await start({ 'en.json': en });
  repo.push({ 'en.json': { greet: en.hi, save: en.save } });
  await step();
  pull().merge('squash', { deleteBranch: true });
  await step();
  repo.push({ 'fr.json': fr });
  expect((await step()).result.proposal).toBeNull();
});

test("a forced push from an older checkout declines nothing, and makes no machine's value a person's", async () => {
  const { repo, step, pull, proposed, fix } = await start();
  const old = pull().sha;
  repo.push({ 'en.json': { ...more, dig: 'Dig' } });
  await step();
  const before = proposed('fr.json');
  repo.push({ 'fr.json': { ...fr, help: before.help, bye: 'Adieu' } }, { branch: PROPOSAL, from: old });
  await step();
  expect(proposed('fr.json')).toEqual({ ...before, bye: 'Adieu' });
  fix({ dig: 'Creuser' });
  repo.push({ 'en.json': { ...more, help: 'Help me', dig: 'Dig deep' } });
  await step();
  expect(proposed('fr.json')).toEqual({ ...fr, bye: 'Adieu', dig: 'Creuser', help: pseudo });
  expect(proposed('fr.json').help).not.toBe(before.help);
});

test("people's values on another environment's branch and proposal are used before a machine drafts", async () => {
  const settings = { 'localeops.yml': configIn('', 'environments: { main: prod, next: staging }\n') };
  const { repo, step, proposed } = await start(settings);
  const source = { ...more, dig: 'Dig', sow: 'Sow', hoe: 'Hoe' };
  const french = { ...fr, sow: 'Semer', hoe: 'Biner' };
  repo.push({ 'en.json': source, 'fr.json': french }, { branch: 'next' });
  repo.push({ 'en.json': { ...source, hoe: 'Hoe well' } }, { branch: 'next' });
  repo.push({ 'fr.json': { ...french, dig: 'Creuser' } }, { branch: 'localeops/next', from: 'next' });
  repo.push({ 'en.json': { ...source, hoe: 'Hoe well' } });
  await step();
  expect(proposed('fr.json')).toEqual({ ...fr, help: pseudo, dig: 'Creuser', sow: 'Semer', hoe: pseudo });
});

test.each([true, false])("a reviewer's values follow a new prefix (a run before it: %s)", async (between) => {
  const { repo, step, proposed, fix } = await start();
  fix({ bye: 'Adieu', help: 'Aide' });
  if (between) await step();
  repo.push({ 'localeops.yml': configIn().replace('.json"', '.json"\n    prefix: app.') });
  expect((await step()).result.skipped).toEqual([]);
  repo.push({ 'en.json': { ...more, help: 'Help me' } });
  await step();
  expect(proposed('fr.json')).toEqual({ ...fr, bye: 'Adieu', help: 'Aide' });
});

test("a reviewer's values stay on the branch when their locale's file gets another locale's name", async () => {
  const { repo, step, fix } = await start();
  const commit = fix({ bye: 'Adieu' });
  repo.push({ 'fr.json': null, 'fr-FR.json': fr });
  expect((await step()).result.skipped).toMatchObject([{ reason: 'unmergeable' }]);
  expect(repo.head(PROPOSAL)).toBe(commit);
});

test('a draft leaves the proposal when its key is ignored', async () => {
  const { repo, step, proposed, fix } = await start();
  fix({ bye: 'Adieu' });
  repo.push({ 'localeops.yml': configIn('', 'ignore: [help, bye]\n') });
  await step();
  expect(proposed('fr.json')).toEqual({ ...fr, bye: 'Adieu' });
});
