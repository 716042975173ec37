import { identity, resolve, writeBlob, writeCommit, writeTree } from './git.js';
import { moveRefs } from './refs.js';

const bytesOf = (content) =>
  typeof content === 'string' || content instanceof Uint8Array ? content : `${JSON.stringify(content, null, 2)}\n`;

/** One commit by a person. `onto` is the tree to change, where that is not the parent's. */
export function push(
  world,
  repo,
  files,
  { branch = repo.defaultBranch, from, onto, message = 'Change strings', by } = {},
) {
  const ref = `refs/heads/${branch}`;
  const parent = from ? resolve(repo, from) : (repo.refs.get(ref) ?? repo.refs.get(`refs/heads/${repo.defaultBranch}`));
  if (from && !parent) throw new Error(`There is no ${from} to start from.`);
  const entries = Object.entries(files).map(([path, content]) => ({
    path,
    mode: '100644',
    sha: content === null ? null : writeBlob(repo, bytesOf(content)),
  }));
  const user = world.account(by);
  const tree = writeTree(repo, onto ?? parent, entries);
  const after = writeCommit(repo, { tree, parents: parent ? [parent] : [], message, author: identity(user) });
  moveRefs(world, repo, user, [{ ref, after }]);
  return after;
}
