import { appendFileSync, mkdirSync } from 'node:fs';
import { join, resolve as resolvePath } from 'node:path';
import { announceRepositories } from './act-installation.js';
import { pullHandle } from './act-pull.js';
import { push } from './act-push.js';
import { startWorkflow } from './act-workflow.js';
import { emit } from './events.js';
import { git, listRefs, resolve, treeOfFolder, ZERO } from './git.js';
import { userJson, webUrlOf } from './json-accounts.js';
import { checkRunEvent, checkSuiteJson } from './json-checks.js';
import { openPull } from './pulls.js';
import { moveRefs, noticePushes } from './refs.js';
import { addRuleset } from './rules.js';
import { fullName, nodeId } from './world.js';

const CONFIG = `[uploadpack]
allowFilter = true
allowAnySHA1InWant = true
[http]
receivepack = true
[receive]
hideRefs = refs/pull
autogc = false
[gc]
auto = 0
`;

function addRepository(world, fields) {
  if (world.repos.some((other) => fullName(other) === fullName(fields))) throw new Error(`${fullName(fields)} exists.`);
  const id = world.nextId();
  const repo = {
    ...fields,
    id,
    dir: join(world.dir, `${id}.git`),
    roles: new Map([[world.account(), 'admin']]),
    refs: new Map(),
    verified: new Set(),
    pulls: [],
    checks: [],
    rulesets: [],
    teams: new Set(),
  };
  mkdirSync(repo.dir);
  git(repo, ['init', '-q', '--bare', '--template=', '-b', repo.defaultBranch]);
  appendFileSync(join(repo.dir, 'config'), CONFIG);
  world.repos.push(repo);
  return repo;
}

function announceArrival(world, repo) {
  const installation = world.installationOf(repo);
  if (installation) announceRepositories(world, installation, 'added', repo);
}

export function createRepository(world, path, files = {}, { from, ...settings } = {}) {
  const [login, name] = path.split('/');
  const owner = world.account(login, 'Organization');
  const repo = addRepository(world, { owner, name, private: true, defaultBranch: 'main', ...settings });
  announceArrival(world, repo);
  push(world, repo, files, { onto: from && treeOfFolder(repo, resolvePath(from)), message: 'Add strings' });
  return repositoryHandle(world, repo);
}

function settingsActs(world, repo) {
  const announce = (action, changes) => emit(world, repo, 'repository', world.account(), () => ({ action, changes }));
  const keepName = () => world.formerNames.set(fullName(repo).toLowerCase(), repo);
  return {
    rename(name) {
      const from = repo.name;
      keepName();
      repo.name = name;
      announce('renamed', { repository: { name: { from } } });
    },
    /** Only the new owner's installation hears `transferred`; the old one just loses the repository. */
    transfer(owner) {
      const [from, installation] = [repo.owner, world.installationOf(repo)];
      installation?.selected.delete(repo);
      if (installation) announceRepositories(world, installation, 'removed', repo);
      keepName();
      repo.owner = world.account(owner, 'Organization');
      announceArrival(world, repo);
      announce('transferred', { owner: { from: { user: userJson(world, from) } } });
    },
    setDefaultBranch(name) {
      const from = repo.defaultBranch;
      if (!repo.refs.has(`refs/heads/${name}`)) throw new Error(`Push the branch ${name} first.`);
      git(repo, ['symbolic-ref', 'HEAD', `refs/heads/${name}`]);
      repo.defaultBranch = name;
      announce('edited', { default_branch: { from } });
    },
    setRole(login, role) {
      if (role === 'none') repo.roles.delete(world.account(login));
      else repo.roles.set(world.account(login), role);
    },
    addRuleset: (options) => addRuleset(world, repo, options),
    addTeam: (slug) => repo.teams.add(slug),
    allowActionsPulls(allowed = true) {
      repo.actionsMayOpenPulls = allowed;
    },
  };
}

function checkActs(world, repo) {
  function checks(ref) {
    const sha = ref && resolve(repo, ref);
    return repo.checks.filter((check) => !ref || check.head_sha === sha);
  }
  const announce = (check, action, by, more) =>
    emit(world, repo, 'check_run', world.account(by), () => ({
      ...checkRunEvent(world, repo, check, action),
      ...more,
    }));
  return {
    checks,
    rerequest: (check, { by } = {}) => announce(check, 'rerequested', by),
    pressButton: (check, identifier, { by } = {}) =>
      announce(check, 'requested_action', by, { requested_action: { identifier } }),
    rerequestSuite: (ref, { by } = {}) =>
      emit(world, repo, 'check_suite', world.account(by), () => ({
        action: 'rerequested',
        check_suite: checkSuiteJson(world, repo, checks(ref).at(-1)),
      })),
  };
}

/** What a test sees of a repository, and what people do with it. */
function repositoryHandle(world, repo) {
  const move = (ref, after, by) => moveRefs(world, repo, world.account(by), [{ ref, after }]);
  return {
    id: repo.id,
    nodeId: nodeId('R', repo.id),
    dir: repo.dir,
    get fullName() {
      return fullName(repo);
    },
    get cloneUrl() {
      return `${webUrlOf(world, repo)}.git`;
    },
    head: (ref = 'HEAD') => resolve(repo, `${ref}^{commit}`),
    read: (path, ref = 'HEAD') => git(repo, ['cat-file', 'blob', `${ref}:${path}`], { optional: true }),
    isVerified: (ref) => repo.verified.has(resolve(repo, ref)),
    push: (files, options) => push(world, repo, files, options),
    tag: (name, ref = 'HEAD', { by } = {}) => move(`refs/tags/${name}`, ref, by),
    deleteBranch: (name, { by } = {}) => move(`refs/heads/${name}`, ZERO, by),
    git(...args) {
      const output = git(repo, args).trimEnd();
      noticePushes(world, repo, world.account());
      return output;
    },
    fork(owner) {
      const { name, defaultBranch } = repo;
      const fork = addRepository(world, {
        owner: world.account(owner),
        name,
        defaultBranch,
        private: repo.private,
        parent: repo,
      });
      git(fork, ['fetch', '-q', repo.dir, 'refs/heads/*:refs/heads/*']);
      fork.refs = listRefs(fork);
      return repositoryHandle(world, fork);
    },
    openPull(branch, { fork, base = repo.defaultBranch, title = 'Change strings', body, draft, by } = {}) {
      const headRepo = fork ? world.repoNamed(fork.fullName) : repo;
      const user = fork && !by ? headRepo.owner : world.account(by);
      return pullHandle(world, openPull(world, { repo, headRepo, branch, base, title, body, draft, user }));
    },
    pull: (number) => repo.pulls[number - 1] && pullHandle(world, repo.pulls[number - 1]),
    pulls: (state) =>
      repo.pulls.filter((pull) => !state || pull.state === state).map((pull) => pullHandle(world, pull)),
    workflow: (options) => startWorkflow(world, repo, options),
    ...settingsActs(world, repo),
    ...checkActs(world, repo),
  };
}
