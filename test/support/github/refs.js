import { emit } from './events.js';
import { git, identity, isAncestor, listRefs, readCommit, readCommits, ZERO } from './git.js';
import { repositoryJson, webUrlOf } from './json-accounts.js';
import { simpleCommitJson } from './json-checks.js';
import { followBranch } from './pulls.js';

function commitJson(world, repo, commit) {
  const from = commit.parents.length ? [commit.parents[0]] : ['--root'];
  const diff = git(repo, ['diff-tree', '-r', '-z', '--no-commit-id', '--name-status', ...from, commit.sha]);
  const changes = [...diff.matchAll(/(\w)\0([^\0]+)\0/g)];
  const paths = (letter) => changes.filter(([, status]) => status === letter).map(([, , path]) => path);
  return {
    ...simpleCommitJson(commit),
    distinct: true,
    url: `${webUrlOf(world, repo)}/commit/${commit.sha}`,
    added: paths('A'),
    removed: paths('D'),
    modified: paths('M'),
  };
}

function pushJson(world, repo, { ref, before, after }, known, sender) {
  const [created, deleted] = [before === ZERO, after === ZERO];
  const commits = deleted ? [] : readCommits(repo, '-20', after, '--not', ...(created ? known.values() : [before]));
  const seconds = Date.parse(world.createdAt) / 1000;
  return {
    ...{ ref, before, after, created, deleted },
    forced: !created && !deleted && !isAncestor(repo, before, after),
    base_ref: null,
    compare: `${webUrlOf(world, repo)}/compare/${before.slice(0, 12)}...${after.slice(0, 12)}`,
    commits: commits.map((commit) => commitJson(world, repo, commit)),
    head_commit: deleted ? null : commitJson(world, repo, readCommit(repo, after)),
    pusher: identity(sender),
    // This event alone gives these two as numbers.
    repository: { ...repositoryJson(world, repo), created_at: seconds, pushed_at: seconds },
  };
}

/** Finds the refs that moved since the last look, however they were moved, and does what GitHub does after a push. */
export function noticePushes(world, repo, sender) {
  const known = repo.refs;
  repo.refs = listRefs(repo);
  for (const ref of new Set([...known.keys(), ...repo.refs.keys()])) {
    const change = { ref, before: known.get(ref) ?? ZERO, after: repo.refs.get(ref) ?? ZERO };
    if (change.before === change.after) continue;
    emit(world, repo, 'push', sender, () => pushJson(world, repo, change, known, sender));
    if (ref.startsWith('refs/heads/')) followBranch(world, repo, ref.slice('refs/heads/'.length), sender);
  }
}

/** Moves all of the refs or none. An `after` of zeros deletes; a `before`, if given, must be what the ref holds. */
export function moveRefs(world, repo, sender, updates) {
  const input = updates.map(({ ref, after, before = '' }) => `update ${ref}\0${after}\0${before}\0`).join('');
  git(repo, ['update-ref', '-z', '--stdin'], { input });
  noticePushes(world, repo, sender);
}
