/**
 * A stand-in GitHub on loopback, over real bare repositories (Git 2.38 or later). It is laid out like Enterprise
 * Server: pages and Git at `url`, REST at `apiUrl` (`/api/v3`), GraphQL at `/api/graphql`.
 *
 *   const github = await startGitHub();         // ./start.js, in a test; elsewhere createGitHub(), then close()
 *   const repo = github.createRepository('acme/shop', { 'en.json': { save: 'Save' } });
 *   github.install('acme', [repo]);
 *   // start the product with github.env, then:
 *   await github.deliver(`${server}/api/github/webhooks`);
 *
 * It answers from the caller's own event loop, so never wait for it with `execFileSync` or `spawnSync`. It
 * runs Git synchronously on that loop too, so time the product's answers only while nothing is calling its API.
 *
 * createGitHub({ permissions, events })   what the App has and subscribes to; the defaults are in world.js
 *   .url .apiUrl .env .app .oidcIssuer    `env` is the App's settings; `app` is { id, slug, privateKey, clientId, … }
 *   .createRepository('owner/name', files, { from: folder, private: true, defaultBranch: 'main' }) → repo
 *   .install(owner, repos | 'all') → { id, add(repo), remove(repo), suspend(), unsuspend(), uninstall(), token() }
 *                                         `acceptPermissions()` takes on what `app.permissions` has by then
 *   .addMember(organization, login)       with `app.public` false, only `app.owner` installs, and its members sign in
 *   .signIn(login)                        who is at the browser in the OAuth flow; nobody, and they refuse
 *
 * People's acts are synchronous, and those with options take `by`, a login. `maintainer`, the default, is the admin of
 * every repository. In `files`, strings and bytes are written as they are, other values as JSON, and `null` deletes.
 *
 * repo: .id .nodeId .fullName .cloneUrl .dir
 *   .push(files, { branch, from, message }) → sha    a new branch starts at the default one; `from` can force-push
 *   .tag(name, ref) .deleteBranch(name) .git(...args)    `git` runs in the bare repository, and moved refs are pushes
 *   .head(ref) .read(path, ref) .isVerified(ref)    `head` and `read` give undefined for what is absent
 *   .fork(owner) → repo    .openPull(branch, { fork, base, title, body }) → pull    .pull(number) .pulls(state)
 *   .checks(ref) → [{ id, name, status, conclusion, output, actions, annotations, … }]
 *   .rerequest(check) .rerequestSuite(ref) .pressButton(check, identifier)
 *   .rename(name) .transfer(owner) .setDefaultBranch(name) .setRole(login, 'admin' | 'maintain' | 'write' | …)
 *   .addRuleset({ rules, include: ['~ALL'], exclude, bypass: [login], enforcement }) → { id, remove() }
 *                                         a rule is its type, or { type, ...parameters }; by default 'deletion' and
 *                                         'non_fast_forward'. Rules bind the API; people's acts bypass them
 *   .addTeam(slug)                        a team with access, which can be asked to review
 *   .allowActionsPulls()                  the setting that lets workflows open pull requests; off at first
 *   .workflow({ permissions, event, ref, claims }) → { token, env }    a run's GITHUB_TOKEN and GITHUB_* variables;
 *                                         with `'id-token': 'write'` also OIDC's, whose `claims` can be overridden
 * pull: .number .title .body .state .merged .author .branch .base .sha .comments ([{ id, body, author, reactions }])
 *   .push(files) .comment(body) .close() .reopen()
 *   .merge('merge' | 'squash' | 'rebase', { deleteBranch }) → sha    throws on a conflict
 *   .approve() .requestChanges() .approvals .reviewers .teams .labels .enableAutoMerge(method) .hasAutoMerge
 *   .enqueue() → sha .dequeue() .isQueued    a merge group; the API cannot move a queued branch
 *   .advance()                            GitHub's next step for auto-merge or the queue, if the base's rules are met
 *
 * Events, from people's acts and the product's own writes alike, wait until a test sends them. Each is
 * { id, name, payload }.
 *   .takeEvents() → events                empties the queue: drop, double or reorder what it gives
 *   .deliver(url, events = takeEvents())  signed, one after another → [{ event, status, ms }]
 *   .autoDeliver(url)                     from now on, as they happen; `await .delivered()` for those under way
 *   .events                               all there have been
 *
 * Faults. `match` is a route ('POST /repos/{owner}/{repo}/pulls', 'POST /graphql', 'GIT upload-pack',
 * 'GIT receive-pack'), a RegExp on such a route, or a function of the logged request.
 *   .fail(match, '502' | '502-after' | 'rate-limit' | 'secondary-rate-limit', { times: 1, seconds: 1, status: 403 })
 *   .before(match, async (request) => …, { times: 1 })
 *   .expireTokens()                       every token issued so far
 *   .requests .gitRequests                [{ route, method, path, query, body, actor, status, reply }]
 *
 * In the full suite, `validateTraffic(github)` (./validate.js) holds the log and the events to GitHub's description.
 *
 * Unlike GitHub: only the routes in api/ exist, and of GraphQL only what api/graphql.js lists. There is no
 * classic branch protection, `workflows` permission, plain issues, ETags or `check_suite.requested`. Nothing lags, limits apply only
 * on demand, and "verified" is a record and not a signature.
 */
import { rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { install } from './act-installation.js';
import { createRepository } from './act-repository.js';
import { deliveries } from './events.js';
import { faults } from './faults.js';
import { issuerOf } from './oidc.js';
import { serve } from './serve.js';
import { createWorld } from './world.js';

export async function createGitHub(options) {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const world = createWorld(`http://127.0.0.1:${server.address().port}`, options);
  server.on('request', (incoming, outgoing) => serve(world, incoming, outgoing));
  const { url, apiUrl, app, events, requests, gitRequests } = world;
  return {
    url,
    apiUrl,
    app,
    events,
    requests,
    gitRequests,
    oidcIssuer: issuerOf(world),
    env: {
      APP_ID: String(app.id),
      PRIVATE_KEY: app.privateKey,
      WEBHOOK_SECRET: app.webhookSecret,
      GITHUB_CLIENT_ID: app.clientId,
      GITHUB_CLIENT_SECRET: app.clientSecret,
      GITHUB_API_URL: apiUrl,
    },
    createRepository: (...args) => createRepository(world, ...args),
    install: (...args) => install(world, ...args),
    addMember: (organization, login) => void world.memberships.add(`${organization}/${login}`),
    signIn(login) {
      world.visitor = login && world.account(login);
    },
    ...deliveries(world),
    ...faults(world),
    async close() {
      world.onEvent = undefined;
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
      rmSync(world.dir, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}
