import { cpSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writeCommit } from '../../src/git/commit.ts';
import { openLocalRepository } from '../../src/git/local.ts';
import { configIn, en, fr, GARDEN, MERGES, moved, pseudo } from '../support/garden.js';
import { PROPOSAL, startLoop } from '../support/loop.js';
import { runPass } from '../support/pass.js';
import { tempDir } from '../support/repo.js';
import { apiClient, startService } from '../support/service.js';

const more = { ...en, help: 'Help' };
const QUIET = { declined: 0, conflicts: 0 };

async function start(files) {
  const data = tempDir();
  const loop = await startLoop({ ...GARDEN, ...files }, { data });
  return {
    ...loop,
    fix: (values) => loop.review({ 'fr.json': { ...loop.proposed('fr.json'), ...values } }),
    has: (commit) => loop.repo.git('merge-base', commit, PROPOSAL) === commit,
    conflicts: async () => (await loop.list('/v1/conflicts')).filter(({ status }) => status === 'open'),
    async propose(key, value) {
      await loop.edit('fr:prod', key, value);
      return loop.sync();
    },
    /** Copies the store. The function that this gives opens the copy on the same repository. */
    backUp() {
      const copy = tempDir();
      cpSync(data, copy, { recursive: true });
      return async () => {
        const repository = await openLocalRepository(loop.repo.dir);
        const run = (id, request) => runPass({ project: store.project(id), repository, env: {} }, request);
        const loopOf = async (id) => ({ run: (request) => run(id, request), wake() {} });
        const { store, app } = await startService({ data: copy, loopOf });
        return apiClient(app.fetch, loop);
      };
    },
  };
}

test('a restored store does not propose the commits that a force-push dropped from the base', async () => {
  const loop = await start();
  const restore = loop.backUp();
  await loop.push({ 'secret.txt': 'Oops\n', 'en.json': more });
  loop.repo.git('reset', '-q', '--hard', 'HEAD~1');
  loop.repo.commit({ 'en.json': more });
  await (await restore()).sync();
  expect(loop.repo.git('diff', '--name-only', `main...${PROPOSAL}`)).toBe('fr.json');
  expect(loop.repo.git('rev-list', '--count', `main..${PROPOSAL}`)).toBe('1');
});

describe('a decline needs evidence', () => {
  test.each(['checked out', 'committed', 'read'])('files move while a review is %s', async (stage) => {
    const loop = await start();
    await loop.propose('hi', 'Bonjour');
    const old = loop.head();
    let commit = stage !== 'checked out' && loop.fix({ bye: 'Adieu' });
    if (stage === 'read') await loop.sync();
    expect(await loop.push(moved())).toMatchObject(QUIET);
    if (!commit) {
      loop.repo.git('branch', '-f', PROPOSAL, old);
      commit = loop.fix({ bye: 'Adieu' });
      expect(await loop.sync()).toMatchObject(QUIET);
    }
    expect(loop.has(commit)).toBe(true);
    expect(loop.proposed('i18n/fr.json')).toEqual({ ...fr, hi: 'Bonjour', bye: 'Adieu' });
    expect(loop.merge('squash')).toBe(true);
    expect(await loop.sync()).toMatchObject({ ...QUIET, proposal: null });
    expect(await loop.live('fr:prod')).toEqual({ ...fr, hi: 'Bonjour', bye: 'Adieu' });
    expect(loop.show('fr.json', 'main')).toBeUndefined();
  });

  test('a confirmed mass removal is not held again when its proposal is merged', async () => {
    const strings = (count, word) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`k${n}`, word + n]));
    const loop = await start({ 'en.json': strings(30, 'Text'), 'fr.json': strings(30, 'Texte') });
    await loop.push({ 'en.json': strings(3, 'Text') });
    await loop.sync({ confirm: true });
    loop.merge();
    expect(await loop.sync()).toMatchObject({ ...QUIET, held: [], skipped: [], proposal: null });
    expect(await loop.live('fr:prod')).toEqual(strings(3, 'Texte'));
  });

  test.each([
    ['broken', { 'fr.json': '{' }],
    ['unlisted', { 'localeops.yml': configIn('', 'locales: [de]\n') }],
  ])('while the file is %s, a deleted branch is neither merged nor declined', async (_, trouble) => {
    for (const isMerged of [true, false]) {
      const loop = await start();
      await loop.propose('hi', 'Bonjour');
      if (isMerged) loop.merge('squash');
      loop.decline();
      const mended = { 'localeops.yml': configIn(), 'fr.json': loop.repo.read('fr.json') };
      expect(await loop.push(trouble)).toMatchObject(QUIET);
      expect((await loop.key('fr:prod', 'hi')).value).toBe('Bonjour');
      expect(await loop.push(mended)).toMatchObject({ declined: isMerged ? 0 : 1, conflicts: 0 });
      expect((await loop.key('fr:prod', 'hi')).value).toBe(isMerged ? 'Bonjour' : 'Salut');
    }
  });

  test("a reviewer's value outlasts a time in which its locale is unlisted", async () => {
    const loop = await start({ 'en.json': more, 'de.json': {} });
    await loop.push({ 'localeops.yml': configIn('', 'locales: [de]\n') });
    const commit = loop.review({ 'fr.json': { ...fr, bye: 'Adieu' } });
    await loop.sync();
    await loop.push({ 'localeops.yml': configIn(), 'fr.json': { ...fr, hi: 'Coucou' } });
    expect(loop.proposed('fr.json')).toEqual({ ...fr, hi: 'Coucou', bye: 'Adieu', help: pseudo });
    expect(loop.has(commit)).toBe(true);
  });

  test('a locale that a reviewer starts is kept when the base adds an empty file for it', async () => {
    const loop = await start({ 'en.json': more });
    loop.review({ 'de.json': { hi: 'Hallo' } });
    await loop.sync();
    await loop.push({ 'de.json': {} });
    expect(loop.proposed('de.json')).toMatchObject({ hi: 'Hallo', bye: pseudo });
  });

  test.each([true, false])('deleting a squashed branch spares a new edit (a pass between: %s)', async (between) => {
    const loop = await start({ 'en.json': more });
    loop.merge('squash');
    await loop.edit('fr:prod', 'hi', 'Bonjour');
    if (between) await loop.sync();
    loop.decline();
    expect(await loop.sync()).toMatchObject({ ...QUIET, skipped: [] });
    expect(loop.proposed('fr.json').hi).toBe('Bonjour');
    loop.decline();
    expect(await loop.sync()).toMatchObject({ declined: 1, proposal: null });
  });

  test.each(['commit', 'amend'])('a forced %s from an older checkout declines nothing newer', async (how) => {
    const loop = await start({ 'en.json': more });
    const old = loop.head();
    await loop.propose('hi', 'Bonjour');
    loop.repo.git('branch', '-f', PROPOSAL, old);
    loop.onProposal(() => {
      loop.repo.write({ 'fr.json': { ...fr, help: 'Aide' } });
      loop.repo.git('commit', '-a', ...(how === 'amend' ? ['--amend', '--no-edit'] : ['-m', 'Review']));
    });
    expect(await loop.sync()).toMatchObject(QUIET);
    expect(loop.proposed('fr.json')).toEqual({ ...fr, hi: 'Bonjour', help: 'Aide' });
  });

  test('a commit that comes after the squash stays on the branch', async () => {
    const loop = await start({ 'en.json': { ...more, dig: 'Dig' } });
    loop.merge('squash');
    const commit = loop.fix({ dig: undefined });
    await loop.sync();
    expect(loop.has(commit)).toBe(true);
  });

  test('a file that a reviewer mended is read after the base has mended and moved it', async () => {
    const loop = await start({ 'de.json': {} });
    await loop.push({ 'fr.json': '{', 'en.json': more });
    loop.review({ 'fr.json': { ...fr, bye: 'Adieu' } });
    await loop.push({ ...moved(more), 'de.json': null, 'i18n/de.json': {} });
    expect(loop.proposed('i18n/fr.json')).toEqual({ ...fr, bye: 'Adieu', help: pseudo });
  });

  test('a new file of the proposal stops nothing when the base moves its folder and drops its source', async () => {
    const set = (folder) =>
      `source: en\nfiles:\n  - path: ${folder}/{locale}/{chunk}.json\ntranslate: { provider: pseudo }\n`;
    const at = (folder, source, french) => ({ [`${folder}/en/app.json`]: source, [`${folder}/fr/app.json`]: french });
    const loop = await start({ 'localeops.yml': set('a'), ...at('a', en, fr), 'a/en/shop.json': { buy: 'Buy' } });
    loop.review({ 'a/fr/app.json': { ...fr, bye: 'Adieu' } });
    const change = { 'localeops.yml': set('b'), ...at('a', null, null), ...at('b', en, fr), 'a/en/shop.json': null };
    expect(await loop.push(change)).toMatchObject({ ...QUIET, skipped: [] });
    expect(loop.diff()).toEqual(['-  "bye": "Au revoir",', '+  "bye": "Adieu",']);
  });

  test('an unlisted file that conflicts does not stop the proposal, and its value comes back', async () => {
    const loop = await start({ 'de.json': {} });
    loop.review({ 'fr.json': { ...fr, bye: 'Adieu' } });
    const unlisted = { 'localeops.yml': configIn('', 'locales: [de]\n'), 'fr.json': { ...fr, hi: 'Coucou' } };
    expect((await loop.push(unlisted)).skipped).toMatchObject([{ reason: 'no-file' }]);
    await loop.push({ 'localeops.yml': configIn() });
    expect(loop.proposed('fr.json')).toEqual({ ...fr, hi: 'Coucou', bye: 'Adieu' });
  });

  test.each([
    ['only removes a line', { help: undefined }, {}],
    ['became a conflict', { help: 'Aide' }, { 'fr.json': { ...fr, help: 'Secours' } }],
  ])('a commit that %s stays on the branch', async (_, values, change) => {
    const loop = await start({ 'en.json': more });
    const commit = loop.fix(values);
    await loop.push(change);
    await loop.push({ 'README.md': 'Garden' });
    expect([loop.has(commit), loop.diff()]).toEqual([true, []]);
  });
});

describe('setting a value back', () => {
  const draft = async (loop, hi) => loop.post(`/v1/drafts/${await loop.draft('fr:prod', { hi })}/submit`);
  const patch = (loop, hi) => loop.edit('fr:prod', 'hi', hi);
  test.each([
    ['two edits', patch, patch, false],
    ['two edits and a pass', patch, patch, true],
    ['a draft and an edit', draft, patch, false],
    ['an edit and a draft', patch, draft, true],
  ])('survives the merge of the older proposal: %s', async (_, first, second, between) => {
    const loop = await start();
    await first(loop, 'Wrong');
    await loop.sync();
    const old = loop.head();
    await second(loop, 'Salut');
    if (between) expect((await loop.sync()).proposal).toBeNull();
    loop.repo.git('merge', '--squash', old);
    expect(await loop.push({})).toMatchObject(QUIET);
    expect(loop.diff()).toEqual(['-  "hi": "Wrong",', '+  "hi": "Salut",']);
    loop.merge();
    await loop.sync();
    expect(await loop.push({ 'fr.json': { ...fr, hi: 'Wrong' } })).toMatchObject({ conflicts: 0, proposal: null });
  });
});

describe('a conflict is for two people who disagree', () => {
  const ways = MERGES.flatMap((kind, at) => [
    [kind, 'a pass'],
    [kind, at === 1 ? 'a deletion' : 'nothing'],
  ]);
  test.each(ways)('a reviewer improves an edit, and a %s follows with %s', async (kind, beside) => {
    const loop = await start();
    await loop.propose('hi', 'Bonjur');
    loop.fix({ hi: 'Bonjour' });
    if (beside === 'a pass') await loop.sync();
    loop.merge(kind);
    if (beside === 'a deletion') loop.decline();
    expect(await loop.sync()).toMatchObject({ ...QUIET, proposal: null });
    expect((await loop.key('fr:prod', 'hi')).value).toBe('Bonjour');
  });

  test.each([
    ['their own edit', (loop) => loop.propose('hi', 'Bonjour')],
    ["a machine's draft", (loop) => loop.push({ 'en.json': { ...en, hi: 'Hello there' } })],
  ])('a person replaces %s, which is merged all the same', async (_, first) => {
    const loop = await start();
    await first(loop);
    await loop.edit('fr:prod', 'hi', 'Coucou');
    loop.merge('squash');
    expect(await loop.sync()).toMatchObject(QUIET);
    expect(loop.proposed('fr.json').hi).toBe('Coucou');
  });

  test('a value is squashed and corrected on the base before any pass', async () => {
    const loop = await start();
    await loop.propose('hi', 'Bonjur');
    loop.merge('squash');
    expect(await loop.push({ 'fr.json': { ...fr, hi: 'Bonjour' } })).toMatchObject({ ...QUIET, proposal: null });
  });

  test('a reviewer and an editor who did not see each other do disagree, until Git takes the loser', async () => {
    const loop = await start();
    await loop.propose('hi', 'Bonjour');
    await loop.edit('fr:prod', 'hi', 'Coucou');
    loop.fix({ hi: 'Allô' });
    await loop.sync();
    expect(loop.proposed('fr.json').hi).toBe('Coucou');
    expect(await loop.conflicts()).toMatchObject([{ hosted: 'Allô' }]);
    await loop.push({ 'fr.json': { ...fr, hi: 'Allô' } });
    expect(await loop.conflicts()).toMatchObject([{ git: 'Allô', hosted: 'Coucou' }]);
  });
});

describe('reverting a merged proposal', () => {
  test.each([
    ['merge', true],
    ['squash', true],
    ['squash', false],
  ])('declines what a %s brought (a pass between: %s)', async (kind, between) => {
    const loop = await start();
    await loop.edit('fr:prod', 'bye', 'Adieu');
    await loop.push({ 'en.json': { ...more, hi: 'Hello there' } });
    loop.merge(kind);
    if (between) await loop.sync();
    loop.repo.git('revert', '--no-edit', '-m', '1', 'HEAD');
    expect(await loop.sync()).toMatchObject({ declined: 3, conflicts: 0, proposal: null });
    expect(await loop.key('fr:prod', 'hi')).toMatchObject({ value: 'Salut', stale: true });
    await loop.push({ 'en.json': { ...more, hi: 'Hello there', help: 'Help me' } });
    expect(loop.proposed('fr.json')).toEqual({ ...fr, help: pseudo });
  });

  test.each([
    ['rename', { greet: en.hi, bye: en.bye, save: en.save }],
    ['removal', { bye: en.bye, save: en.save }],
  ])('declines a %s', async (_, source) => {
    const loop = await start();
    await loop.push({ 'en.json': source });
    loop.merge('squash');
    await loop.sync();
    expect((await loop.push({ 'fr.json': fr })).proposal).toBeNull();
    await loop.push({ 'en.json': { ...source, help: 'Help' } });
    expect(loop.proposed('fr.json')).toEqual({ ...fr, help: pseudo });
  });

  test('a force-push that drops the merge is no revert', async () => {
    const loop = await start({ 'en.json': more });
    loop.merge('squash');
    await loop.sync();
    loop.repo.git('reset', '--hard', 'HEAD~');
    expect(await loop.sync()).toMatchObject(QUIET);
    expect(loop.proposed('fr.json').help).toEqual(pseudo);
  });

  test('a feature that is reverted with its translations is drafted when it lands again', async () => {
    const loop = await start({ 'en.json': more });
    loop.merge();
    await loop.sync();
    await loop.push(GARDEN);
    await loop.push({ 'en.json': more });
    expect(loop.proposed('fr.json').help).toEqual(pseudo);
  });
});

describe('our own commits', () => {
  test("after an older backup is restored, a draft is still a machine's and an edit a person's", async () => {
    const loop = await start();
    const restore = loop.backUp();
    await loop.push({ 'en.json': { ...more, dig: 'Dig', sow: 'Sow' } });
    await loop.post('/v1/profiles/fr:prod/keys', { key: 'dig', value: 'Creuser' });
    await loop.sync();
    const before = loop.proposed('fr.json');
    const restored = await restore();
    loop.repo.commit({ 'en.json': { ...more, help: 'Help me', dig: 'Dig deep', sow: 'Sow' } });
    expect(await restored.sync()).toMatchObject({ ...QUIET, drafted: 1 });
    expect(loop.proposed('fr.json')).toEqual({ ...before, dig: 'Creuser', help: pseudo });
    expect(loop.proposed('fr.json').help).not.toBe(before.help);
    expect(loop.head(`${PROPOSAL}~`)).toBe(loop.head('main'));
  });

  test("a backup that knew an earlier proposal takes in later edits and a reviewer's commit", async () => {
    const loop = await start({ 'en.json': more });
    await loop.propose('hi', 'Bonjur');
    const restore = loop.backUp();
    await loop.propose('hi', 'Bonjour');
    const commit = loop.fix({ bye: 'Adieu' });
    await loop.push({ 'en.json': { ...more, dig: 'Dig' } });
    const restored = await restore();
    const before = loop.proposed('fr.json');
    loop.repo.commit({ 'en.json': { ...more, dig: 'Dig deep' } });
    expect(await restored.sync()).toMatchObject({ ...QUIET, drafted: 1 });
    expect(loop.proposed('fr.json')).toEqual({ ...before, hi: 'Bonjour', bye: 'Adieu', dig: pseudo });
    expect(loop.has(commit)).toBe(true);
  });

  test.each(['with trailers', 'from version 0.1'])('a restored branch %s is proposed as it was', async (kind) => {
    const loop = await start({ 'en.json': more });
    await loop.propose('hi', 'Bonjour');
    const before = loop.proposed('fr.json');
    const plain = { parents: [loop.head('main')], from: loop.head(), files: new Map() };
    const message = 'Update translations\n\nfr: 2 strings\n';
    const old = kind === 'with trailers' ? loop.head() : await writeCommit(loop.repo.dir, { ...plain, message });
    loop.decline();
    await loop.sync();
    loop.repo.git('branch', PROPOSAL, old);
    await loop.sync();
    expect(loop.proposed('fr.json')).toEqual(before);
    expect(await loop.push({ 'en.json': { ...more, hi: 'Hi', help: 'Help me' } })).toMatchObject({ drafted: 1 });
    expect(loop.proposed('fr.json').hi).toBe('Bonjour');
    expect(loop.head(`${PROPOSAL}~`)).toBe(loop.head('main'));
  });
});

test("a person's value in another environment is used before a machine drafts, for the same source text", async () => {
  const loop = await start({ 'localeops.yml': configIn('', 'environments: { main: prod, next: staging }\n') });
  loop.repo.git('checkout', '-q', '-b', 'next');
  loop.repo.commit({ 'en.json': { ...more, dig: 'Dig', sow: 'Sow' }, 'fr.json': { ...fr, sow: 'Semer' } });
  loop.repo.git('checkout', '-q', 'main');
  await loop.sync({ branch: 'next' });
  for (const [key, value] of Object.entries({ help: 'Aide', dig: 'Creuser' })) {
    await loop.post('/v1/profiles/fr:staging/keys', { key, value });
  }
  await loop.push({ 'en.json': { ...more, dig: 'Dig deep', sow: 'Sow' } });
  expect(loop.proposed('fr.json')).toEqual({ ...fr, help: 'Aide', dig: pseudo, sow: 'Semer' });
});
