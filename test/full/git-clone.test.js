import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openClone } from '../../src/git/clone.ts';
import { gitObjects } from '../../src/git/objects.ts';
import { listBranches } from '../../src/git/upload-pack.ts';
import { startGitHub } from '../support/github/start.js';
import { GIT_ENV, tempDir } from '../support/repo.js';

async function start(files = { 'en.json': { save: 'Save' } }) {
  // With network settings of the machine's, Git would do all the fetching.
  onTestFinished(() => vi.unstubAllEnvs());
  for (const name of Object.keys(process.env)) if (/_proxy$|^GIT_/i.test(name)) vi.stubEnv(name, undefined);
  for (const [name, value] of Object.entries(GIT_ENV)) vi.stubEnv(name, value);
  const github = await startGitHub();
  const repo = github.createRepository('acme/shop', files);
  const token = github.install('acme').token();
  const clones = tempDir();
  async function open(name = 'own', neighbour) {
    const remote = { url: repo.cloneUrl, token: async () => token };
    const clone = await openClone(join(clones, name), remote, neighbour && join(clones, neighbour));
    onTestFinished(clone.close);
    return clone;
  }
  const clone = await open();
  await clone.fetchBranches();
  /** Git starts each of its own fetches with a GET. */
  const fetchesByGit = () => github.gitRequests.filter(({ method }) => method === 'GET').length;
  return { github, repo, clone, open, dir: join(clones, 'own'), fetchesByGit };
}

async function textAt(clone, commit, path) {
  const { blob } = (await clone.tree(commit)).get(path);
  return (await clone.read([blob])).get(blob).toString();
}

test('after its first fetch, a clone follows pushes, rewinds and renames without git fetch', async () => {
  const { repo, clone, dir, fetchesByGit } = await start();
  const [root, before] = [repo.head('main'), fetchesByGit()];
  const steps = [
    () => repo.push({ 'a.txt': 'One' }),
    () => repo.push({ 'a.txt': 'Two' }, { branch: 'wörk' }),
    () => repo.deleteBranch('wörk'),
    () => repo.push({ 'a.txt': 'Three' }, { branch: 'wörk/inner' }),
    () => repo.push({ 'a.txt': 'Forced' }, { from: root }),
    () => repo.git('update-ref', 'refs/heads/main', root),
  ];
  for (const step of steps) {
    step();
    const heads = await clone.fetchBranches();
    const listed = [...heads].map(([name, commit]) => `${commit} refs/heads/${name}`).join('\n');
    expect(listed).toBe(repo.git('for-each-ref', '--format=%(objectname) %(refname)', 'refs/heads'));
    for (const commit of heads.values()) {
      if (commit !== root) expect(await textAt(clone, commit, 'a.txt')).toBe(repo.read('a.txt', commit));
    }
  }
  expect(fetchesByGit()).toBe(before);
  execFileSync('git', ['-c', 'remote.origin.promisor=true', 'fsck', '--no-dangling'], { cwd: dir, stdio: 'pipe' });
});

test('trees, sizes and merge bases are what Git says', async () => {
  const files = { 'a.b': '1', 'a/b': '', 'a0/é "x"\t.json': 'x'.repeat(200_000), 'c/d/e': '1', 'c/f/e': '1' };
  const { repo, clone } = await start(files);
  const root = repo.head('main');
  const [left, right] = ['left', 'right'].map((branch) => repo.push({ [branch]: branch }, { branch }));
  const far = repo.push({ more: 'More' }, { branch: 'right' });
  await clone.fetchBranches();
  const tree = await clone.tree(far);
  await clone.measure([...tree.values()]);
  expect([...tree]).toEqual([...(await gitObjects(repo.dir).tree(far))]);
  for (const one of [root, left, right, far]) {
    for (const other of [root, left, right, far]) {
      expect(await clone.mergeBase(one, other)).toBe(repo.git('merge-base', one, other));
    }
  }
  expect(await clone.committedAt(far)).toBe(repo.git('log', '-1', '--format=%ct', far) * 1000);
});

test('Git fetches when a direct request fails, and whenever the operator has given it a proxy', async () => {
  const { github, repo, clone, open, fetchesByGit } = await start();
  const before = fetchesByGit();
  github.fail('GIT upload-pack', '502');
  const first = repo.push({ 'a.txt': 'One' });
  expect((await clone.fetchBranches()).get('main')).toBe(first);
  expect(fetchesByGit()).toBe(before + 1);

  vi.stubEnv('https_proxy', github.url);
  const second = repo.push({ 'a.txt': 'Two' });
  expect((await (await open()).fetchBranches()).get('main')).toBe(second);
  expect(fetchesByGit()).toBe(before + 2);
});

test('a list of branches that is cut off, empty or no list is never believed', async () => {
  const line = `003d${'a'.repeat(40)} refs/heads/main\n`;
  let answer;
  const server = createServer((_, response) => response.end(answer));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  const remote = { url: `http://127.0.0.1:${server.address().port}`, token: async () => 'none' };
  for (answer of ['', '0000', line, line.slice(0, 50), `${line}000cERR Oops0000`, '<html>Sign in</html>']) {
    await expect(listBranches(remote), answer).rejects.toThrow('The answer');
  }
  answer = `${line}0000`;
  expect([...(await listBranches(remote)).keys()]).toEqual(['main']);
});

test('a clone borrows its neighbour’s contents, and many small fetches are packed together', async () => {
  const { github, repo, clone, open, dir } = await start();
  let commit;
  for (let round = 0; round < 27; round++) {
    commit = repo.push({ 'a.txt': `Round ${round}` });
    await clone.fetchBranches();
    expect(await textAt(clone, commit, 'a.txt')).toBe(`Round ${round}`);
  }
  expect(readdirSync(join(dir, 'objects/pack')).filter((name) => name.endsWith('.pack')).length).toBeLessThan(10);
  const other = await open('other', 'own');
  await other.fetchBranches();
  const before = github.gitRequests.length;
  expect(await textAt(other, commit, 'a.txt')).toBe('Round 26');
  expect(github.gitRequests).toHaveLength(before);
});
