import { describe, expect, test } from 'vitest';
import { configWith, edited, PROPOSAL } from '../support/app.js';
import { DOORS } from '../support/doors.js';
import { isMove } from '../support/github/faults.js';
import { validateTraffic } from '../support/github/validate.js';

const REVIEWED = {
  include: ['~DEFAULT_BRANCH'],
  rules: [{ type: 'pull_request', required_approving_review_count: 1, dismiss_stale_reviews_on_push: true }],
};

describe.each(DOORS)('%s', (name, open) => {
  async function start(files) {
    const world = await open(files);
    const { repo, turn } = world;
    return {
      ...world,
      source(values) {
        repo.push(edited(repo, 'en', values));
        return turn();
      },
      pull: () => repo.pulls('open')[0],
      /** The keys that merging the open pull request would add. */
      offered() {
        const keys = (ref) => Object.keys(JSON.parse(repo.read('locales/fr.json', ref)));
        const present = keys('main');
        return keys(`refs/pull/${repo.pulls('open')[0].number}/merge`).filter((key) => !present.includes(key));
      },
    };
  }

  test('unrelated commits leave the commit and its approval, and new work waits for the next pull request', async () => {
    const { github, repo, turn, source, pull, offered } = await start({
      'locales/en.json': { save: 'Save', open: 'Open', close: 'Close' },
      'locales/fr.json': { save: 'Enregistrer', open: 'Ouvrir', close: 'Fermer' },
    });
    repo.addRuleset(REVIEWED);
    await source({ dig: 'Dig' });
    const { sha, body } = pull();
    pull().approve();
    // The Action starts from nothing at every run, so one run stands for many.
    const perTurn = name === 'the App' ? 1 : 25;
    for (let count = 1; count <= 50; count++) {
      repo.push({ 'README.md': `Edition ${count}\n` });
      if (count % perTurn !== 0) continue;
      const before = github.requests.length;
      expect((await turn()).isGreen).toBe(true);
      expect(github.requests.length - before).toBeLessThanOrEqual(3);
    }
    expect(pull()).toMatchObject({ sha, body, approvals: 1 });

    repo.push(edited(repo, 'fr', { save: 'Sauver' }));
    expect(await source({ sow: 'Sow' })).toEqual({
      isGreen: true,
      said: expect.stringContaining('is approved, so 1 more string will go into the next one'),
    });
    expect(pull()).toMatchObject({ sha, approvals: 1 });
    pull().merge('squash');
    await turn();
    expect([pull().number, offered()]).toEqual([2, ['sow']]);
  }, 240_000);

  test('auto-merge and the queue take only what was seen', async () => {
    const { github, repo, turn, source, pull, offered } = await start();
    repo.addRuleset({ ...REVIEWED, rules: [...REVIEWED.rules, 'merge_queue'] });
    await source({ dig: 'Dig' });
    const first = pull();
    first.enableAutoMerge();
    expect((await source({ sow: 'Sow' })).said).toContain('is set to auto-merge');
    expect([first.hasAutoMerge, offered()]).toEqual([true, ['dig']]);

    first.approve();
    let hadAutoMerge;
    github.before(isMove, () => {
      hadAutoMerge = first.hasAutoMerge;
    });
    await source({ dig: 'Dig deeper' });
    expect([hadAutoMerge, first.approvals, offered()]).toEqual([false, 0, ['dig', 'sow']]);
    expect(first.comments.map(({ body }) => body)).toEqual([expect.stringContaining('turned auto-merge off')]);

    first.approve();
    first.enableAutoMerge();
    first.advance();
    const { sha, body } = first;
    const before = github.requests.length;
    expect(await source({ reap: 'Reap' })).toEqual({ isGreen: true, said: expect.stringContaining('merge queue') });
    expect(first).toMatchObject({ sha, body, isQueued: true });
    expect(github.requests.slice(before).filter(isMove)).toEqual([]);
    first.advance();
    first.advance();
    await turn();
    expect([first.merged, offered()]).toEqual([true, ['reap']]);
    validateTraffic(github);
  });

  test('an approval that pushes do not dismiss covers a correction, and nothing new', async () => {
    const { source, pull, offered, repo } = await start();
    await source({ dig: 'Dig' });
    pull().approve({ by: 'stranger' });
    await source({ sow: 'Sow' });
    const { sha } = pull();
    pull().approve();
    await source({ dig: 'Dig deeper', reap: 'Reap' });
    expect(offered()).toEqual(['dig', 'sow']);
    expect(repo.head(PROPOSAL)).not.toBe(sha);
  });

  test('where force-pushes and deletions are refused, it goes forward, and a closed pull request stops nothing', async () => {
    const { github, repo, api, turn, source, pull, offered } = await start();
    repo.addRuleset();
    await source({ dig: 'Dig' });
    const { sha } = pull();
    expect((await source({ sow: 'Sow' })).isGreen).toBe(true);
    expect([repo.head(`${PROPOSAL}^`), offered()]).toEqual([sha, ['dig', 'sow']]);
    expect(pull().body).not.toContain('| person |');

    pull().close();
    expect((await turn()).isGreen).toBe(true);
    expect((await turn()).isGreen).toBe(true);
    expect(pull()).toBeUndefined();
    expect((await source({ reap: 'Reap' })).isGreen).toBe(true);
    if (api) expect(await api.live('en:prod')).toMatchObject({ reap: 'Reap' });
    expect([pull().number, offered()]).toEqual([2, ['reap']]);

    pull().merge('squash');
    expect((await turn()).isGreen).toBe(true);
    expect(pull()).toBeUndefined();
    await source({ hoe: 'Hoe' });
    expect([pull().number, offered()]).toEqual([3, ['hoe']]);

    await source({ hoe: undefined });
    expect(repo.pull(3)).toMatchObject({ state: 'closed', body: expect.stringContaining('nothing is left') });
    repo.addRuleset({ rules: ['required_linear_history'] });
    await source({ hoe: 'Hoe' });
    expect([pull().number, offered()]).toEqual([4, ['hoe']]);
    validateTraffic(github);
  });

  test('what stops the proposal is said with its fix, and releases go on', async () => {
    const { repo, api, turn, source, pull, offered } = await start();
    repo.push({ 'notes.txt': 'Mine' }, { branch: 'localeops' });
    expect(await source({ dig: 'Dig' })).toEqual({
      isGreen: false,
      said: expect.stringMatching(/a branch named localeops exists.*proposal\.branch/),
    });
    repo.push({ 'localeops.yml': configWith('proposal: { branch: "i18n/{branch}" }\n') });
    expect((await turn()).isGreen).toBe(true);
    expect([pull().branch, offered()]).toEqual(['i18n/main', ['dig']]);

    const ruleset = repo.addRuleset({ name: 'Frozen', include: ['i18n/*'], rules: ['update'] });
    expect(await source({ sow: 'Sow' })).toEqual({
      isGreen: false,
      said: expect.stringContaining('The ruleset "Frozen" restricts updates on i18n/main. Exclude that branch'),
    });
    if (api) expect(await api.live('en:prod')).toMatchObject({ sow: 'Sow' });
    ruleset.remove();
    expect((await source({ reap: 'Reap' })).isGreen).toBe(true);
    expect(offered()).toEqual(['dig', 'sow', 'reap']);

    const main = repo.push({ 'localeops.yml': configWith('proposal: { branch: main }\n') });
    expect(await turn()).toEqual({ isGreen: false, said: expect.stringContaining('gives main, which is a branch') });
    expect(repo.head('main')).toBe(main);
  });

  test('close, restore and reopen gives the same pull request, with the same origins', async () => {
    const { repo, turn, source, pull, offered } = await start();
    await source({ dig: 'Dig' });
    const first = pull();
    const { sha } = first;
    first.close();
    await turn();
    expect(repo.head(PROPOSAL)).toBeUndefined();
    repo.git('branch', PROPOSAL, sha);
    await turn();
    first.reopen();
    await turn();
    expect([repo.pulls().length, first.state, first.sha, offered()]).toEqual([1, 'open', sha, ['dig']]);
    expect(first.body).toMatch(/`dig` .* \| pseudo \|/);
    expect(first.body).not.toContain('declined, so');
    const value = () => JSON.parse(repo.read('locales/fr.json', PROPOSAL)).dig;
    const before = value();
    await source({ dig: 'Dig deeper' });
    expect(value()).not.toBe(before);
  });

  test("labels are added, and a locale's reviewers are asked once, when it changes", async () => {
    const reviewers = '{ fr: [amelie, nobody, acme/french], de: ["@bernd"] }';
    const { github, repo, source, pull } = await start({
      'localeops.yml': configWith(`proposal: { labels: [i18n, "needs -- review"], reviewers: ${reviewers} }\n`),
      'locales/de.json': { save: 'Speichern', water: '{{plant}} gießen' },
    });
    for (const login of ['amelie', 'bernd']) repo.setRole(login, 'write');
    repo.addTeam('french');
    repo.push(edited(repo, 'de', { dig: 'Graben' }));
    await source({ dig: 'Dig' });
    expect(pull()).toMatchObject({ labels: ['i18n', 'needs -- review'], reviewers: ['amelie'], teams: [] });
    expect(pull().body).toMatch(/Please review: .*@acme\/french\./);
    pull().requestChanges({ by: 'amelie' });
    await source({ sow: 'Sow' });
    expect(pull().reviewers).toEqual(['bernd']);
    validateTraffic(github);
  });
});
