import { createServer } from 'node:http';
import { Probot } from 'probot';
import { describe, expect, onTestFinished, test } from 'vitest';
import { AT, gitWith, installed, refusal } from '../support/github/clients.js';
import { validateTraffic } from '../support/github/validate.js';
import { tempDir } from '../support/repo.js';

/** Probot behind a loopback server, which answers 400 to a bad signature. */
async function startReceiver({ app, apiUrl }, secret = app.webhookSecret) {
  const probot = new Probot({ appId: app.id, privateKey: app.privateKey, secret, baseUrl: apiUrl, logLevel: 'fatal' });
  await probot.ready();
  const heard = [];
  probot.onAny(({ id }) => heard.push(id));
  const server = createServer(async (incoming, outgoing) => {
    const { 'x-github-delivery': id, 'x-github-event': name, 'x-hub-signature-256': signature } = incoming.headers;
    const payload = Buffer.concat(await incoming.toArray()).toString();
    await probot.webhooks.verifyAndReceive({ id, name, signature, payload }).catch(() => outgoing.writeHead(400));
    outgoing.end();
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return { probot, heard, url: `http://127.0.0.1:${server.address().port}` };
}

describe('events', () => {
  test("follow each of people's acts", async () => {
    const { github, repo, installation, octokit, takeNames } = await installed();
    const causes = (act, ...names) => {
      act();
      expect(takeNames()).toEqual(names);
    };
    const site = github.createRepository('acme/site');
    causes(() => site.push({ a: 'unheard' }));
    causes(() => installation.add(site), 'installation_repositories.added');
    causes(() => installation.remove(site), 'installation_repositories.removed');
    causes(() => repo.tag('v1'), 'push');
    causes(() => repo.push({ a: '1' }, { branch: 'a' }), 'push');
    causes(() => repo.openPull('a'), 'pull_request.opened');
    const pull = repo.pull(1);
    causes(() => pull.push({ a: '2' }, { from: 'main' }), 'push', 'pull_request.synchronize');
    expect(github.events.at(-2).payload).toMatchObject({ forced: true, commits: [{ added: ['a'] }] });
    causes(() => pull.comment('Thanks'), 'issue_comment.created');
    causes(pull.close, 'pull_request.closed');
    causes(pull.reopen, 'pull_request.reopened');
    causes(pull.enqueue, 'push', 'merge_group.checks_requested');
    const { id } = (
      await octokit.checks.create({ ...AT, name: 'A', head_sha: pull.sha, status: 'completed', conclusion: 'success' })
    ).data;
    expect(takeNames()).toEqual(['check_run.created', 'check_run.completed']);
    const [check] = repo.checks(pull.sha);
    expect(check.id).toBe(id);
    causes(() => repo.rerequest(check), 'check_run.rerequested');
    causes(() => repo.pressButton(check, 'retry'), 'check_run.requested_action');
    causes(() => repo.rerequestSuite(pull.sha), 'check_suite.rerequested');
    causes(() => pull.merge('squash', { deleteBranch: true }), 'pull_request.closed', 'push', 'push');
    causes(() => repo.git('branch', 'trunk'), 'push');
    causes(() => repo.setDefaultBranch('trunk'), 'repository.edited');
    causes(() => repo.rename('store'), 'repository.renamed');
    causes(installation.suspend, 'installation.suspend');
    causes(() => repo.push({ a: 'unheard' }));
    causes(installation.unsuspend, 'installation.unsuspend');
    causes(() => github.install('buyer', 'all'), 'installation.created');
    causes(
      () => repo.transfer('buyer'),
      'installation_repositories.removed',
      'installation_repositories.added',
      'repository.transferred',
    );
    expect(await refusal(octokit.repos.get(AT))).toMatch(/^404/);
    causes(installation.uninstall, 'installation.deleted');
    validateTraffic(github);
  });

  test.each([
    ['merge', 4, 1],
    ['squash', 2, 0],
    ['rebase', 3, 0],
  ])('%s gives the history that its button does', async (method, commits, merges) => {
    const { github, repo } = await installed();
    const start = repo.head();
    repo.push({ a: '1' }, { branch: 'a' });
    const pull = repo.openPull('a');
    pull.push({ a: '2' });
    repo.push({ b: '3' });
    expect(pull.merge(method)).toBe(repo.head());
    expect([repo.read('a'), repo.read('b'), pull.merged]).toEqual(['2', '3', true]);
    const count = (...flags) => Number(repo.git('rev-list', '--count', ...flags, `${start}..main`));
    expect([count(), count('--merges')]).toEqual([commits, merges]);
    validateTraffic(github);
  });

  test('reach Probot signed, in the order that the test picks or as they happen', async () => {
    const { github, repo } = await installed();
    const { probot, heard, url } = await startReceiver(github);
    for (const a of ['1', '2', '3']) repo.push({ a });
    const [first, , third] = github.takeEvents();
    expect((await github.deliver(url, [third, first, first])).map(({ status }) => status)).toEqual([200, 200, 200]);
    expect(heard).toEqual([third.id, first.id, first.id]);
    expect(await github.deliver((await startReceiver(github, 'another secret')).url, [first])).toMatchObject([
      { status: 400 },
    ]);

    probot.on('push', ({ octokit, payload }) =>
      octokit.rest.checks.create({ ...AT, name: 'A', head_sha: payload.after }),
    );
    github.autoDeliver(url);
    const sha = repo.push({ a: '4' });
    await github.delivered();
    expect(repo.checks(sha)).toHaveLength(1);
    expect(heard.slice(3)).toEqual(github.events.slice(-2).map(({ id }) => id));
    validateTraffic(github);
  });
});

describe('faults', () => {
  test('a 502 comes before or after the request takes effect', async () => {
    const { github, repo, octokit, token } = await installed();
    const create = () => refusal(octokit.git.createRef({ ...AT, ref: 'refs/heads/a', sha: repo.head() }));
    github.fail('POST /repos/{owner}/{repo}/git/refs', '502');
    github.fail(/git\/refs/, '502-after');
    expect([await create(), repo.head('a')]).toEqual([expect.stringMatching(/^502/), undefined]);
    expect([await create(), repo.head('a')]).toEqual([expect.stringMatching(/^502/), repo.head()]);
    expect(await create()).toMatch(/^422/);
    github.fail('GIT upload-pack', '502');
    await expect(gitWith(token, tempDir())('ls-remote', repo.cloneUrl)).rejects.toThrow('502');
    expect(validateTraffic(github).requests).toBe(3);
  });

  test('rate limits say when to come back, and tokens expire', async () => {
    const { github, octokit } = await installed();
    const failure = () => octokit.repos.get(AT).catch((error) => error.response);
    github.fail(/GET/, 'rate-limit', { seconds: 30 });
    github.fail(/GET/, 'secondary-rate-limit', { seconds: 7, status: 429 });
    const { status, headers } = await failure();
    expect([status, headers['x-ratelimit-remaining']]).toEqual([403, '0']);
    expect(headers['x-ratelimit-reset'] - Date.now() / 1000).toBeGreaterThan(20);
    expect(await failure()).toMatchObject({ status: 429, headers: { 'retry-after': '7' } });
    github.expireTokens();
    expect(await failure()).toMatchObject({ status: 401, data: { message: 'Bad credentials' } });
    validateTraffic(github);
  });
});

test('validation fails on a wrong route, query, body, reply or event', async () => {
  const { github, repo, octokit } = await installed();
  await refusal(octokit.request('GET /repos/acme/shop/nothing'));
  await octokit.pulls.list({ ...AT, state: 'merged' });
  await octokit.git.createTree({
    ...AT,
    baseTree: repo.head(),
    tree: [{ path: 'a', mode: '100644', type: 'file', content: '' }],
  });
  await octokit.repos.get(AT);
  github.requests.at(-1).reply.owner.id = 'one';
  repo.tag('v1');
  delete github.events.at(-1).payload.pusher;
  for (const fault of [
    'nothing: is not a route',
    'query state / must be equal to one of',
    'body /baseTree is unknown',
    'body /tree/0/type must be equal to one of',
    'reply /owner/id must be integer',
    "push event: / must have required property 'pusher'",
  ]) {
    expect(() => validateTraffic(github)).toThrow(fault);
  }
});
