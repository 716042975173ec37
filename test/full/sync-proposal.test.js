import { describe, expect, test } from 'vitest';
import { UserError } from '../../src/catalog/errors.ts';
import { config, PROPOSAL, PSEUDO, startLoop } from '../support/loop.js';

const en = { dig: 'Dig', hoe: 'Hoe', rake: 'Rake', sow: 'Sow', water: 'Water' };
const fr = { dig: 'Creuser', rake: 'Ratisser', water: 'Arroser' };
const files = { 'localeops.yml': PSEUDO, 'en.json': en, 'fr.json': fr };
const pseudo = expect.stringMatching(/^⟦.*⟧$/);
const commitsAhead = (loop) => Number(loop.repo.git('rev-list', '--count', `main..${PROPOSAL}`));
const contains = (loop, commit) => loop.repo.git('merge-base', commit, PROPOSAL) === commit;
const fix = (loop, values) => loop.review({ 'fr.json': { ...loop.proposed('fr.json'), ...values } });

describe('while only LocaleOps writes the branch', () => {
  test('it is one commit that leaves the work tree alone, and the same content makes no new one', async () => {
    const loop = await startLoop(files);
    expect(loop.first.proposal).toEqual({ branch: PROPOSAL, commit: loop.head(), entries: 2, changed: true });
    expect(loop.proposed('fr.json')).toEqual({ ...fr, hoe: pseudo, sow: pseudo });
    expect(loop.repo.git('status', '--porcelain')).toBe('');
    expect(loop.repo.git('for-each-ref', '--format=%(refname)')).toBe(`refs/heads/${PROPOSAL}\nrefs/heads/main`);
    const again = await Promise.all([loop.sync(), loop.sync()]);
    expect(again.map(({ proposal }) => proposal)).toEqual(Array(2).fill({ ...loop.first.proposal, changed: false }));
  });

  test('it is rebuilt on the newest base', async () => {
    const loop = await startLoop(files);
    await loop.push({ 'README.md': 'Garden', 'fr.json': { ...fr, dig: 'Bêcher' } });
    expect([commitsAhead(loop), loop.head(`${PROPOSAL}~`)]).toEqual([1, loop.head('main')]);
    expect(loop.diff()).toHaveLength(2);
  });

  test.each(['merge', 'squash', 'rebase'])('a %s releases the drafts and ends the branch', async (kind) => {
    const loop = await startLoop(files);
    expect(await loop.live('fr:prod')).toEqual(fr);
    loop.merge(kind);
    expect(await loop.sync()).toMatchObject({ declined: 0, proposal: null, releases: [{ profile: 'fr:prod' }] });
    expect(await loop.live('fr:prod')).toEqual({ ...fr, hoe: pseudo, sow: pseudo });
    expect(loop.head()).toBeUndefined();
    expect(await loop.list('/v1/drafts')).toMatchObject([{ status: 'merged', automatic: true }]);
  });

  test('a squash merge while another draft waits is released once, and the next proposal holds only that draft', async () => {
    const loop = await startLoop(files);
    await loop.post(`/v1/drafts/${await loop.draft('fr:prod', { dig: 'Bêcher' })}/submit`);
    loop.merge('squash');
    loop.decline();
    await loop.sync();
    await loop.sync();
    expect(await loop.list('/v1/profiles/fr:prod/releases')).toHaveLength(2);
    expect(loop.diff()).toEqual(['-  "dig": "Creuser",', '+  "dig": "Bêcher",']);
  });

  test('it is not moved while it is checked out', async () => {
    const loop = await startLoop(files);
    loop.repo.git('checkout', '-q', PROPOSAL);
    await loop.edit('fr:prod', 'dig', 'Bêcher');
    expect(await loop.sync()).toMatchObject({ skipped: [{ reason: 'checked-out' }], proposal: { changed: false } });
    loop.repo.git('checkout', '-q', 'main');
    await loop.sync();
    expect([loop.proposed('fr.json').dig, commitsAhead(loop)]).toEqual(['Bêcher', 1]);
  });
});

describe('races and crashes', () => {
  /** Runs `hooks.before` and `hooks.after` around the next move of the branch. */
  async function withHooks() {
    const hooks = {};
    const wrap = (repository) => ({
      ...repository,
      async move(...args) {
        const { before, after } = hooks;
        hooks.before = hooks.after = undefined;
        before?.();
        const outcome = await repository.move(...args);
        after?.();
        return outcome;
      },
    });
    const loop = await startLoop(files, { wrap });
    await loop.edit('fr:prod', 'dig', 'Bêcher');
    return { loop, hooks };
  }
  const crash = () => {
    throw new UserError('failed', 'The process died.');
  };

  test('a push that races with the pass is not overwritten', async () => {
    const { loop, hooks } = await withHooks();
    let pushed;
    hooks.before = () => (pushed = fix(loop, { sow: 'Semer' }));
    expect((await loop.sync()).skipped).toMatchObject([{ reason: 'raced' }]);
    expect(loop.head()).toBe(pushed);
    await loop.sync();
    expect(loop.proposed('fr.json')).toMatchObject({ dig: 'Bêcher', sow: 'Semer' });
  });

  test.each(['before', 'after'])("a crash just %s the branch moves does not make it a person's", async (when) => {
    const { loop, hooks } = await withHooks();
    hooks[when] = crash;
    await expect(loop.sync()).rejects.toThrow();
    expect((await loop.push({ 'README.md': 'Garden' })).declined).toBe(0);
    expect([loop.proposed('fr.json').dig, commitsAhead(loop)]).toEqual(['Bêcher', 1]);
  });
});

describe('once a person has committed to the branch', () => {
  test('their commit and value stay as the base moves on, and a clean merge needs no new commit', async () => {
    const loop = await startLoop(files);
    const commit = fix(loop, { sow: 'Semer' });
    await loop.push({ 'README.md': 'Garden' });
    expect(loop.head()).toBe(commit);

    await loop.push({ 'en.json': { ...en, sow: 'Sow seeds', weed: 'Weed' }, 'fr.json': { ...fr, rake: 'Râteler' } });
    expect(contains(loop, commit)).toBe(true);
    expect(loop.merge()).toBe(true);
    await loop.sync();
    expect(await loop.live('fr:prod')).toEqual({ ...fr, rake: 'Râteler', hoe: pseudo, sow: 'Semer', weed: pseudo });
  });

  test('their changes to other files, and their comments, stay', async () => {
    const yaml = (lines) => `fr:\n${lines.map((line) => `  ${line}\n`).join('')}`;
    const source = 'en:\n  a: A\n  b: B\n  c: C\n  d: D\n  e: E\n  f: F\n';
    const loop = await startLoop({
      'localeops.yml': PSEUDO.replace('json', 'yml'),
      'en.yml': source,
      'fr.yml': yaml(['a: Un', 'b: Deux', 'c: Trois', 'd: Quatre', 'e: Cinq']),
    });
    loop.review({ 'NOTES.md': 'Reviewed', 'fr.yml': loop.show('fr.yml').replace('a: Un', 'a: Un # checked') });
    await loop.push({ 'fr.yml': yaml(['a: Un', 'b: Deux', 'c: Trois', 'd: Quatre', 'e: Cinq !']) });
    expect(loop.merge('squash')).toBe(true);
    expect(loop.repo.read('fr.yml')).toMatch(/a: Un # checked\n.*e: Cinq !\n {2}f: .*⟦/s);
    expect(loop.repo.read('NOTES.md')).toBe('Reviewed');
    expect((await loop.push({ 'NOTES.md': 'Changed after the merge' })).proposal).toBeNull();
  });

  test('a later hosted edit goes on top of their commit', async () => {
    const loop = await startLoop(files);
    const commit = fix(loop, { dig: 'Bêcher' });
    await loop.sync();
    await loop.edit('fr:prod', 'dig', 'Piocher');
    await loop.sync();
    expect([loop.head(`${PROPOSAL}~`), loop.proposed('fr.json').dig]).toEqual([commit, 'Piocher']);
    expect(await loop.history('fr:prod', 'dig')).toEqual(['Piocher', 'Bêcher', 'Creuser']);
  });

  test.each([true, false])('the base changing their key gives a conflict (a pass between: %s)', async (between) => {
    const loop = await startLoop(files);
    fix(loop, { sow: 'Semer' });
    if (between) await loop.sync();
    await loop.push({ 'fr.json': { ...fr, sow: 'Planter' } });
    expect(await loop.list('/v1/conflicts')).toMatchObject([{ key: 'sow', git: 'Planter', hosted: 'Semer' }]);
    expect(loop.merge()).toBe(true);
    expect(JSON.parse(loop.repo.read('fr.json'))).toEqual({ ...fr, hoe: pseudo, sow: 'Planter' });
  });

  test('a commit that a force-push dropped from the base does not come back through it', async () => {
    const loop = await startLoop(files);
    await loop.push({ 'secret.txt': 'x', 'fr.json': { ...fr, dig: 'Oups' } });
    const commit = fix(loop, { sow: 'Semer' });
    loop.repo.git('reset', '--hard', 'HEAD~');
    await loop.sync();
    expect(contains(loop, commit)).toBe(true);
    expect(loop.diff()).toEqual([expect.stringContaining('"hoe"'), '+  "sow": "Semer",']);
  });

  test('a second force-push, back to a commit that the first dropped, leaves it mergeable', async () => {
    const loop = await startLoop(files);
    await loop.push({ 'README.md': 'First' });
    const first = loop.head('main');
    fix(loop, { sow: 'Semer' });
    loop.repo.git('reset', '--hard', 'HEAD~');
    await loop.push({ 'README.md': 'Second' });
    fix(loop, { hoe: 'Biner' });
    loop.repo.git('reset', '--hard', first);
    expect((await loop.push({ 'README.md': 'Third' })).skipped).toEqual([]);
    expect(loop.diff()).toEqual(['+  "hoe": "Biner",', '+  "sow": "Semer",']);
  });

  test('a file that they broke, or a conflict outside the locale files, leaves the branch as it is', async () => {
    const loop = await startLoop(files);
    const whole = loop.show('fr.json');
    const broken = loop.review({ 'fr.json': '{' });
    expect(await loop.sync()).toMatchObject({
      declined: 0,
      skipped: [{ reason: 'unreadable' }],
      proposal: { commit: broken },
    });
    const mended = loop.review({ 'fr.json': whole, 'README.md': 'Theirs' });
    expect((await loop.push({ 'README.md': 'Ours' })).skipped).toMatchObject([{ reason: 'unmergeable' }]);
    expect(loop.head()).toBe(mended);
  });

  test("a branch that this store never wrote is a person's", async () => {
    const earlier = await startLoop(files);
    const commit = fix(earlier, { sow: 'Semer' });
    const loop = await startLoop(files, { from: earlier.repo.dir });
    expect(contains(loop, commit)).toBe(true);
    expect(loop.proposed('fr.json').sow).toBe('Semer');
  });
});

describe('declining', () => {
  test('a deleted proposal does not come back, until the source changes or someone asks', async () => {
    const loop = await startLoop(files);
    loop.decline();
    expect(await loop.sync()).toMatchObject({ declined: 2, proposal: null, skipped: [{ reason: 'backfill-paused' }] });
    expect(await loop.list('/v1/drafts')).toMatchObject([{ status: 'declined' }]);
    await loop.push({ 'en.json': { ...en, hoe: 'Hoe the bed' } });
    expect(loop.proposed('fr.json')).toEqual({ ...fr, hoe: pseudo });
    expect(await loop.post('/v1/retranslate')).toEqual({ asked: 1 });
    await loop.sync();
    expect(loop.proposed('fr.json')).toEqual({ ...fr, hoe: pseudo, sow: pseudo });
  });

  test.each([true, false])(
    'removing a line declines that entry alone (a pass before the merge: %s)',
    async (between) => {
      const loop = await startLoop(files);
      fix(loop, { sow: undefined });
      if (between) await loop.sync();
      loop.merge('squash');
      expect(await loop.sync()).toMatchObject({ proposal: null, skipped: [] });
      expect(await loop.live('fr:prod')).toEqual({ ...fr, hoe: pseudo });
    },
  );

  test("removing one of a machine's plural forms declines the group", async () => {
    const source = { dig: 'Dig', seed_one: '{{count}} seed', seed_other: '{{count}} seeds' };
    const loop = await startLoop({ 'localeops.yml': PSEUDO, 'en.json': source, 'pl.json': {} });
    expect(Object.keys(loop.proposed('pl.json'))).toEqual(['dig', 'seed_one', 'seed_few', 'seed_many', 'seed_other']);
    loop.review({ 'pl.json': { ...loop.proposed('pl.json'), seed_few: undefined } });
    await loop.sync();
    expect(loop.proposed('pl.json')).toEqual({ dig: pseudo });
  });

  test("a declined hosted edit gives way to Git's value and stays in history; a newer edit is not declined", async () => {
    const loop = await startLoop({ ...files, 'localeops.yml': config() });
    await loop.edit('fr:prod', 'dig', 'Bêcher');
    await loop.edit('fr:prod', 'rake', 'Râteler');
    await loop.sync();
    await loop.edit('fr:prod', 'rake', 'Gratter');
    loop.decline();
    await loop.sync();
    expect(await loop.history('fr:prod', 'dig')).toEqual(['Creuser', 'Bêcher', 'Creuser']);
    expect(loop.proposed('fr.json')).toEqual({ ...fr, rake: 'Gratter' });
  });

  test('a merge that was reverted is not proposed again', async () => {
    const loop = await startLoop(files);
    loop.merge();
    loop.repo.git('revert', '--no-edit', '-m', '1', 'HEAD');
    expect(await loop.sync()).toMatchObject({ declined: 2, proposal: null });
  });
});
