import { createAppAuth } from '@octokit/auth-app';
import { describe, expect, test } from 'vitest';
import { AT, gitWith, installed, octokitFor, refusal } from '../support/github/clients.js';
import { validateTraffic } from '../support/github/validate.js';
import { tempDir } from '../support/repo.js';

const file = (path, content) => ({ path, mode: '100644', type: 'blob', content });

async function commit(octokit, parent, tree, more) {
  const { data: base } = await octokit.git.getCommit({ ...AT, commit_sha: parent });
  const { data } = await octokit.git.createTree({ ...AT, base_tree: base.tree.sha, tree });
  return (await octokit.git.createCommit({ ...AT, message: 'Translate', tree: data.sha, parents: [parent], ...more }))
    .data;
}

describe('Git over HTTP', () => {
  test('serves a partial, shallow clone that can fetch a blob, deepen and push', async () => {
    const { github, repo, token, takeNames } = await installed();
    repo.push({ 'fr.json': 'un\n' });
    takeNames();
    const git = gitWith(token, tempDir());
    await git('clone', '--filter=blob:none', '--no-checkout', '--depth=1', repo.cloneUrl, '.');
    const lacking = async () => (await git('rev-list', '--objects', '--missing=print', 'HEAD')).match(/^\?/gm).length;
    expect(await lacking()).toBe(3);
    expect(await git('show', 'HEAD:fr.json')).toBe('un');
    expect(await lacking()).toBe(2);
    expect(await git('rev-list', '--count', 'HEAD')).toBe('1');
    await git('fetch', '--deepen=1');
    expect(await git('rev-list', '--count', 'HEAD')).toBe('2');

    await git('push', 'origin', 'HEAD~1:refs/heads/topic');
    expect(repo.head('topic')).toBe(repo.head('main~1'));
    expect(github.takeEvents()).toMatchObject([
      { name: 'push', payload: { created: true, sender: { login: 'localeops[bot]' } } },
    ]);
    await expect(git('push', 'origin', 'HEAD:refs/pull/1/head')).rejects.toThrow('hidden ref');
    validateTraffic(github);
  });

  test('refuses a missing, foreign, read-only or expired token', async () => {
    const { github, repo, token } = await installed();
    const dir = tempDir();
    const list = (secret) => gitWith(secret, dir)('ls-remote', repo.cloneUrl);
    await expect(list()).rejects.toThrow('could not read Username');
    await expect(list(github.install('other').token())).rejects.toThrow('not found');
    const reader = gitWith(repo.workflow().token, dir);
    await reader('clone', repo.cloneUrl, '.');
    await expect(reader('push', 'origin', 'HEAD:topic')).rejects.toThrow('403');
    expect(await list(token)).toContain('refs/heads/main');
    github.expireTokens();
    await expect(list(token)).rejects.toThrow('could not read Username');
  });

  test("has a fork's head in the base repository", async () => {
    const { github, repo, token } = await installed();
    const fork = repo.fork('contributor');
    fork.push({ 'fr.json': 'un\n' }, { branch: 'french' });
    const sha = repo.openPull('french', { fork }).push({ 'fr.json': 'deux\n' });
    const refs = await gitWith(token, tempDir())('ls-remote', repo.cloneUrl);
    expect(refs).toContain(`${sha}\trefs/pull/1/head`);
    expect(refs).not.toContain('french');
    expect(repo.read('fr.json', 'refs/pull/1/merge')).toBe('deux\n');
    expect(github.takeEvents().map(({ payload }) => payload.pull_request.head.repo.id)).toEqual([fork.id, fork.id]);
    validateTraffic(github);
  });
});

describe('the App', () => {
  const asApp = (github, auth) =>
    octokitFor(github, {
      authStrategy: createAppAuth,
      auth: { appId: github.app.id, privateKey: github.app.privateKey, ...auth },
    });

  test('signs in with its key, and gets tokens held to their repositories and permissions', async () => {
    const { github, repo, installation } = await installed();
    installation.add(github.createRepository('acme/site'));
    github.createRepository('acme/hidden');
    const { apps } = asApp(github);
    const installation_id = installation.id;
    expect((await apps.getAuthenticated()).data.slug).toBe('localeops');
    expect((await apps.listInstallations()).data).toMatchObject([{ id: installation_id }]);
    expect((await apps.getInstallation({ installation_id })).data.account.login).toBe('acme');
    expect((await apps.getRepoInstallation(AT)).data.id).toBe(installation_id);
    expect(await refusal(asApp(github, { appId: 7 }).apps.getAuthenticated())).toMatch(/^401/);
    const { data } = await asApp(github, { installationId: installation_id }).apps.listReposAccessibleToInstallation();
    expect(data.repositories.map(({ name }) => name)).toEqual(['shop', 'site']);

    const mint = (more) => apps.createInstallationAccessToken({ installation_id, ...more });
    const { token } = (await mint({ repository_ids: [repo.id], permissions: { contents: 'read' } })).data;
    expect(token).toHaveLength(520);
    const narrow = octokitFor(github, { auth: token });
    expect((await narrow.repos.get(AT)).data.clone_url).toBe(repo.cloneUrl);
    expect(await refusal(narrow.repos.get({ ...AT, repo: 'site' }))).toMatch(/^404/);
    expect(await refusal(narrow.git.createBlob({ ...AT, content: 'x' }))).toMatch(/^403 Resource not accessible/);
    expect(await refusal(mint({ permissions: { issues: 'write' } }))).toMatch(/^422/);
    expect(await refusal(mint({ repositories: ['hidden'] }))).toMatch(/^422/);

    installation.suspend();
    expect(await refusal(mint())).toMatch(/^403 .*suspended/);
    expect(await refusal(narrow.repos.get(AT))).toMatch(/^403 .*suspended/);
    installation.uninstall();
    expect(await refusal(mint())).toMatch(/^404/);
    expect(await refusal(narrow.repos.get(AT))).toMatch(/^401/);
    validateTraffic(github);
  });

  test('finds a renamed repository by its old name and by id, and reads roles', async () => {
    const { github, repo, octokit } = await installed();
    repo.setRole('reviewer', 'maintain');
    repo.rename('store');
    expect((await octokit.repos.get(AT)).data.full_name).toBe('acme/store');
    expect((await octokit.git.createBlob({ ...AT, content: 'x' })).status).toBe(201);
    expect(github.requests.map(({ status }) => status)).toEqual([301, 200, 307, 201]);
    expect((await octokit.request('GET /repositories/{id}', { id: repo.id })).data.name).toBe('store');
    const level = async (username) => (await octokit.repos.getCollaboratorPermissionLevel({ ...AT, username })).data;
    expect(await level('reviewer')).toMatchObject({ permission: 'write', role_name: 'maintain' });
    expect(await level('stranger')).toMatchObject({ permission: 'none' });
    validateTraffic(github);
  });
});

describe('Git data', () => {
  test('keeps other files only with base_tree, and verifies only commits with no custom author', async () => {
    const { github, repo, octokit } = await installed();
    const { data: blob } = await octokit.git.createBlob({ ...AT, content: btoa('zwei'), encoding: 'base64' });
    expect(atob((await octokit.git.getBlob({ ...AT, file_sha: blob.sha })).data.content)).toBe('zwei');
    const tree = [
      file('a/fr.json', 'é'),
      { ...file('de.json'), sha: blob.sha },
      { ...file('docs/read.txt'), sha: null },
    ];
    const signed = await commit(octokit, repo.head(), tree);
    const { data } = await octokit.git.getTree({ ...AT, tree_sha: signed.tree.sha, recursive: '1' });
    expect(data.tree.map(({ path }) => path)).toEqual(['a', 'a/fr.json', 'de.json', 'en.json']);
    expect(repo.read('a/fr.json', signed.sha)).toBe('é');
    expect(signed).toMatchObject({ author: { name: 'localeops[bot]' }, verification: { verified: true } });
    const custom = await commit(octokit, repo.head(), tree, { author: { name: 'Test', email: 'test@example.com' } });
    expect([repo.isVerified(signed.sha), repo.isVerified(custom.sha)]).toEqual([true, false]);

    const folder = { path: 'b', mode: '040000', type: 'tree', sha: data.tree[0].sha };
    const bare = await octokit.git.createTree({ ...AT, tree: [folder] });
    expect(bare.data.tree).toEqual([folder]);
    validateTraffic(github);
  });

  test('moves a ref forward, by force, or by compare-and-swap', async () => {
    const { github, repo, octokit, takeNames } = await installed();
    const [one, two] = await Promise.all(
      ['1', '2'].map(async (n) => (await commit(octokit, repo.head(), [file('n', n)])).sha),
    );
    const [name, ref] = ['refs/heads/localeops/main', 'heads/localeops/main'];
    await octokit.git.createRef({ ...AT, ref: name, sha: repo.head() });
    expect(await refusal(octokit.git.createRef({ ...AT, ref: name, sha: one }))).toMatch(
      /^422 Reference already exists/,
    );
    await octokit.git.updateRef({ ...AT, ref, sha: one });
    expect(await refusal(octokit.git.updateRef({ ...AT, ref, sha: two }))).toMatch(/^422 Update is not a fast forward/);
    await octokit.git.updateRef({ ...AT, ref, sha: two, force: true });

    const swap = (beforeOid, afterOid) =>
      octokit.graphql(
        `mutation ($id: ID!, $beforeOid: GitObjectID, $afterOid: GitObjectID!) {
          updateRefs(input: { repositoryId: $id, refUpdates: [{ name: "${name}", beforeOid: $beforeOid, afterOid: $afterOid, force: true }] }) { clientMutationId }
        }`,
        { id: repo.nodeId, beforeOid, afterOid },
      );
    await swap(two, one);
    expect((await octokit.git.getRef({ ...AT, ref })).data.object.sha).toBe(one);
    await expect(swap('0'.repeat(40), two)).rejects.toThrow('went wrong');
    github.before('POST /graphql', () => repo.push({ n: 'mine' }, { branch: 'localeops/main', by: 'reviewer' }));
    await expect(swap(one, two)).rejects.toThrow('went wrong');
    expect(repo.read('n', name)).toBe('mine');

    await octokit.git.deleteRef({ ...AT, ref });
    expect(await refusal(octokit.git.getRef({ ...AT, ref }))).toMatch(/^404/);
    expect(await refusal(octokit.git.deleteRef({ ...AT, ref }))).toMatch(/^422 Reference does not exist/);
    expect(takeNames()).toEqual(Array(6).fill('push'));
    validateTraffic(github);
  });
});

describe('pull requests', () => {
  test('are created, refused, listed by page and updated', async () => {
    const { github, repo, octokit } = await installed();
    const create = (head, more) => octokit.pulls.create({ ...AT, head, base: 'main', title: head, ...more });
    for (const branch of ['a', 'b', 'c']) repo.push({ [branch]: 'x\n' }, { branch });
    repo.git('branch', 'empty');
    expect(await refusal(create('a', { body: 'é'.repeat(40_000) }))).toMatch(/^422 .*too long/);
    for (const branch of ['a', 'b', 'acme:c']) await create(branch);
    expect(await refusal(create('a'))).toMatch(/^422 .*already exists for acme:a/);
    expect(await refusal(create('empty'))).toMatch(/^422 .*No commits between/);
    expect(await refusal(create('absent'))).toMatch(/^422 .*"field":"head"/);

    await octokit.pulls.update({ ...AT, pull_number: 2, body: 'Obsolete', state: 'closed' });
    const numbers = async (query) =>
      (await octokit.paginate(octokit.pulls.list, { ...AT, ...query })).map(({ number }) => number);
    expect(await numbers({ state: 'all', per_page: 2 })).toEqual([3, 2, 1]);
    expect(await numbers({ head: 'acme:a' })).toEqual([1]);
    expect(await numbers({ head: 'a' })).toEqual([3, 1]);
    await octokit.pulls.update({ ...AT, pull_number: 2, state: 'open' });
    await octokit.pulls.update({ ...AT, pull_number: 2, base: 'a' });
    expect(repo.pull(2)).toMatchObject({ body: 'Obsolete', state: 'open', base: 'a', author: 'localeops[bot]' });
    repo.push({ c: 'other\n' });
    expect((await octokit.pulls.get({ ...AT, pull_number: 3 })).data).toMatchObject({ mergeable: false, additions: 1 });
    expect(() => repo.pull(3).merge()).toThrow('conflicts');

    repo.deleteBranch('b');
    await octokit.git.updateRef({ ...AT, ref: 'heads/c', sha: repo.head(), force: true });
    expect(repo.pulls('closed')).toMatchObject([
      { number: 2, merged: false },
      { number: 3, merged: false },
    ]);
    expect(await refusal(octokit.pulls.update({ ...AT, pull_number: 2, state: 'open' }))).toMatch(/^422 .*deleted/);
    validateTraffic(github);
  });

  test("need the repository's setting when a workflow opens them", async () => {
    const { github, repo } = await installed();
    repo.push({ a: 'x' }, { branch: 'a' });
    const create = (permissions) =>
      octokitFor(github, { auth: repo.workflow({ permissions }).token }).pulls.create({
        ...AT,
        head: 'a',
        base: 'main',
        title: 'A',
      });
    expect(await refusal(create({ contents: 'write' }))).toMatch(/^403 Resource not accessible/);
    expect(await refusal(create({ 'pull-requests': 'write' }))).toMatch(/^403 GitHub Actions is not permitted/);
    repo.allowActionsPulls();
    expect((await create({ 'pull-requests': 'write' })).data.user.login).toBe('github-actions[bot]');
    validateTraffic(github);
  });

  test('take comments, and each reaction once', async () => {
    const { github, repo, octokit } = await installed();
    repo.push({ a: 'x' }, { branch: 'a' });
    const at = { ...AT, comment_id: repo.openPull('a').comment('/localeops sync', { by: 'reviewer' }).id };
    const react = async () => (await octokit.reactions.createForIssueComment({ ...at, content: 'eyes' })).status;
    expect([await react(), await react()]).toEqual([201, 200]);
    expect((await octokit.reactions.listForIssueComment(at)).data).toHaveLength(1);
    const { data } = await octokit.issues.createComment({ ...AT, issue_number: 1, body: 'Working' });
    await octokit.issues.updateComment({ ...AT, comment_id: data.id, body: 'Done' });
    expect((await octokit.issues.listComments({ ...AT, issue_number: 1 })).data).toMatchObject([
      { user: { login: 'reviewer' }, reactions: { eyes: 1 } },
      { body: 'Done', performed_via_github_app: { id: github.app.id } },
    ]);
    validateTraffic(github);
  });
});

test('check runs append annotations, 50 at a time, and limit text in bytes', async () => {
  const { github, repo, octokit } = await installed();
  const annotation = { path: 'en.json', start_line: 2, end_line: 2, annotation_level: 'failure', message: 'Broken' };
  const output = (count, summary = 'Findings') => ({
    title: 'Locales',
    summary,
    annotations: Array(count).fill(annotation),
  });
  const create = (more) => octokit.checks.create({ ...AT, name: 'LocaleOps', head_sha: repo.head(), ...more });
  await create({ conclusion: 'neutral', status: 'completed' });
  const at = { ...AT, check_run_id: (await create({ status: 'in_progress', output: output(50) })).data.id };
  await octokit.checks.update({ ...at, conclusion: 'failure', output: output(20) });
  expect(await octokit.paginate(octokit.checks.listAnnotations, at)).toHaveLength(70);
  expect((await octokit.checks.get(at)).data).toMatchObject({ status: 'completed', conclusion: 'failure' });
  const count = async (filter) =>
    (await octokit.checks.listForRef({ ...AT, ref: 'heads/main', filter })).data.total_count;
  expect([await count('latest'), await count('all')]).toEqual([1, 2]);
  expect(await refusal(create({ output: output(0, 'é'.repeat(40_000)) }))).toMatch(/^422 .*65535 bytes/s);
  validateTraffic(github);
  expect(await refusal(create({ output: output(51) }))).toMatch(/^422 .*50 items/s);
});
