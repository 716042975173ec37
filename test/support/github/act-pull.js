import { push } from './act-push.js';
import { emit } from './events.js';
import { identity, mergeTree, readCommit, readCommits, resolve, WEB_FLOW, writeCommit, ZERO } from './git.js';
import { simpleCommitJson } from './json-checks.js';
import { addComment, closePull, reopenPull } from './pulls.js';
import { moveRefs } from './refs.js';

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
    enqueue({ by } = {}) {
      const [user, base_ref] = [world.account(by), `refs/heads/${pull.base}`];
      const base_sha = resolve(repo, base_ref);
      const head_sha = mergeCommit(pull, 'merge', base_sha, user);
      const head_ref = `refs/heads/gh-readonly-queue/${pull.base}/pr-${number}-${base_sha}`;
      moveRefs(world, repo, user, [{ ref: head_ref, after: head_sha }]);
      emit(world, repo, 'merge_group', user, () => ({
        action: 'checks_requested',
        merge_group: {
          head_sha,
          head_ref,
          base_sha,
          base_ref,
          head_commit: simpleCommitJson(readCommit(repo, head_sha)),
        },
      }));
      return head_sha;
    },
  };
  for (const field of ['title', 'body', 'state', 'branch', 'base', 'sha', 'comments']) {
    Object.defineProperty(handle, field, { enumerable: true, get: () => pull[field] });
  }
  return handle;
}
