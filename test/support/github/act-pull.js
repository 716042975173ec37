import { push } from './act-push.js';
import { emit } from './events.js';
import { identity, mergeTree, readCommit, readCommits, resolve, WEB_FLOW, writeCommit, ZERO } from './git.js';
import { simpleCommitJson } from './json-checks.js';
import { addComment, closePull, reopenPull } from './pulls.js';
import { moveRefs } from './refs.js';
import { addReview, approvalsOf, hasPassedChecks, meetsRequirements } from './reviews.js';
import { parametersOf } from './rules.js';

/** The commit that one of the three merge buttons would put on `base`. */
function mergeCommit(pull, method, base, user) {
  const { repo, number, sha } = pull;
  const merged = (ours, theirs) => {
    const tree = mergeTree(repo, ours, theirs);
    if (!tree) throw new Error(`Pull request ${number} has conflicts.`);
    return tree;
  };
  const commit = (tree, parents, message, author) =>
    writeCommit(repo, { tree, parents, message, author, committer: WEB_FLOW });
  if (pull.state !== 'open') throw new Error(`Pull request ${number} is closed.`);
  if (method === 'merge') {
    const message = `Merge pull request #${number} from ${pull.headRepo.owner.login}/${pull.branch}\n\n${pull.title}`;
    return commit(merged(base, sha), [base, sha], message, identity(user));
  }
  const commits = readCommits(repo, '--no-merges', '--topo-order', `${base}..${sha}`);
  if (method === 'squash') {
    const message = [`${pull.title} (#${number})`, ...commits.map((each) => `* ${each.message}`)].join('\n\n');
    return commit(merged(base, sha), [base], message, identity(pull.user));
  }
  if (method !== 'rebase') throw new Error(`No merge method "${method}".`);
  return commits.reduce((onto, picked) => {
    // A cherry-pick with no working tree: giving our tree the picked commit's parent makes that the merge base.
    const ours = commit(`${onto}^{tree}`, picked.parents, 'Scratch', WEB_FLOW);
    return commit(merged(ours, picked.sha), [onto], picked.message, picked.author);
  }, base);
}

/** A merge group is built on the one ahead of it in the queue, or else on the base. */
function enqueue(world, pull, user) {
  const { repo, number } = pull;
  const base_ref = `refs/heads/${pull.base}`;
  const ahead = repo.pulls.flatMap((other) =>
    other !== pull && other.group?.base_ref === base_ref ? other.group : [],
  );
  const last = ahead.find((group) => !ahead.some(({ base_sha }) => base_sha === group.head_sha));
  const base_sha = last?.head_sha ?? resolve(repo, base_ref);
  const head_sha = mergeCommit(pull, 'merge', base_sha, user);
  const head_ref = `refs/heads/gh-readonly-queue/${pull.base}/pr-${number}-${base_sha}`;
  pull.group = { head_sha, head_ref, base_sha, base_ref };
  moveRefs(world, repo, user, [{ ref: head_ref, after: head_sha }]);
  emit(world, repo, 'merge_group', user, () => ({
    action: 'checks_requested',
    merge_group: { ...pull.group, head_commit: simpleCommitJson(readCommit(repo, head_sha)) },
  }));
  return head_sha;
}

function dequeue(world, pull) {
  const { head_ref } = pull.group;
  Object.assign(pull, { group: undefined, autoMerge: undefined });
  moveRefs(world, pull.repo, world.account(), [{ ref: head_ref, after: ZERO }]);
}

/** The base moves to the group's own commit. If it has moved meanwhile, the group is built again. */
function mergeGroup(world, pull) {
  const { head_sha, base_sha, base_ref } = pull.group;
  const user = world.account();
  dequeue(world, pull);
  if (resolve(pull.repo, base_ref) !== base_sha) return enqueue(world, pull, user);
  Object.assign(pull, { mergedBy: user, mergeSha: head_sha, baseSha: base_sha });
  closePull(world, pull, user);
  moveRefs(world, pull.repo, user, [{ ref: base_ref, after: head_sha }]);
}

/** What a test sees of a pull request, and what people do with it. */
export function pullHandle(world, pull) {
  const { repo, headRepo, number } = pull;
  const handle = {
    number,
    author: pull.user.login,
    get merged() {
      return Boolean(pull.mergedBy);
    },
    push: (files, options) => push(world, headRepo, files, { ...options, branch: pull.branch }),
    comment: (body, { by } = {}) => addComment(world, pull, { user: world.account(by) }, body),
    close: ({ by } = {}) => closePull(world, pull, world.account(by)),
    reopen: ({ by } = {}) => reopenPull(world, pull, world.account(by)),
    merge(method = 'merge', { deleteBranch, by } = {}) {
      const [user, ref] = [world.account(by), `refs/heads/${pull.base}`];
      const baseSha = resolve(repo, ref);
      const after = mergeCommit(pull, method, baseSha, user);
      if (method !== 'rebase') repo.verified.add(after);
      Object.assign(pull, { mergedBy: user, mergeSha: after, baseSha });
      closePull(world, pull, user);
      moveRefs(world, repo, user, [{ ref, after }]);
      if (deleteBranch) moveRefs(world, headRepo, user, [{ ref: `refs/heads/${pull.branch}`, after: ZERO }]);
      return after;
    },
    approve: ({ by } = {}) => addReview(pull, world.account(by), 'APPROVED'),
    requestChanges: ({ by } = {}) => addReview(pull, world.account(by), 'CHANGES_REQUESTED'),
    enableAutoMerge(method = 'merge', { by } = {}) {
      pull.autoMerge = { method, user: world.account(by) };
    },
    enqueue: ({ by } = {}) => enqueue(world, pull, world.account(by)),
    dequeue: () => dequeue(world, pull),
    advance() {
      if (pull.group) {
        if (hasPassedChecks(pull, pull.group.head_sha)) mergeGroup(world, pull);
      } else if (pull.autoMerge && meetsRequirements(pull)) {
        if (parametersOf(repo, pull.base, 'merge_queue').length > 0) enqueue(world, pull, pull.autoMerge.user);
        else handle.merge(pull.autoMerge.method, { by: pull.autoMerge.user.login });
      }
    },
    get approvals() {
      return approvalsOf(pull).length;
    },
    get hasAutoMerge() {
      return Boolean(pull.autoMerge);
    },
    get isQueued() {
      return Boolean(pull.group);
    },
    get reviewers() {
      return pull.reviewers.map(({ login }) => login);
    },
  };
  for (const field of ['title', 'body', 'state', 'branch', 'base', 'sha', 'comments', 'labels', 'teams']) {
    Object.defineProperty(handle, field, { enumerable: true, get: () => pull[field] });
  }
  return handle;
}
