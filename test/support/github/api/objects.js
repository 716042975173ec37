import {
  git,
  identity,
  listTree,
  readCommit,
  resolve,
  typeOf,
  WEB_FLOW,
  writeBlob,
  writeCommit,
  writeTree,
} from '../git.js';
import { created, found, ok, Refusal, requireFields } from '../http.js';
import { apiUrlOf, webUrlOf } from '../json-accounts.js';
import { nodeId } from '../world.js';

const MODES = ['100644', '100755', '120000', '160000', '040000'];

export const objectJson = ({ world, repo }, type, sha) => ({
  sha,
  url: `${apiUrlOf(world, repo)}/git/${type}s/${sha}`,
});

function createBlob(context) {
  const { repo, body } = context;
  requireFields(body, 'content');
  const content = Buffer.from(body.content, body.encoding === 'base64' ? 'base64' : 'utf8');
  return created(objectJson(context, 'blob', writeBlob(repo, content)));
}

function getBlob(context) {
  const { repo, params } = context;
  found(typeOf(repo, params.file_sha) === 'blob');
  const bytes = git(repo, ['cat-file', 'blob', params.file_sha], { encoding: 'buffer' });
  return ok({
    ...objectJson(context, 'blob', params.file_sha),
    node_id: nodeId('B', params.file_sha),
    size: bytes.length,
    encoding: 'base64',
    content: bytes.toString('base64').replace(/.{1,60}/g, '$&\n'),
  });
}

const treeJson = (context, sha, ...flags) => ({
  ...objectJson(context, 'tree', sha),
  tree: listTree(context.repo, sha, ...flags),
  truncated: false,
});

/** The index entries that one item of a request's `tree` stands for. */
function entriesOf(repo, base, { path, mode, sha, content }) {
  const refuse = (message) => new Refusal(422, message);
  if (!path || path.split('/').some((part) => ['', '.', '..', '.git'].includes(part))) {
    throw refuse('tree.path contains a malformed path component');
  }
  if (!MODES.includes(mode)) throw refuse('Must supply a valid tree.mode');
  if ((sha === undefined) === (content === undefined)) {
    throw refuse('Must supply either tree.sha or tree.content. Request will be rejected if both are present.');
  }
  if (content !== undefined) return [{ path, mode, sha: writeBlob(repo, content) }];
  const isFolder = mode === '040000';
  const present = (isFolder || !sha) && base && resolve(repo, `${base}:${path}`);
  if (!sha && !present) throw refuse('GitRPC::BadObjectState');
  const type = isFolder ? 'tree' : 'blob';
  if (sha && mode !== '160000' && typeOf(repo, sha) !== type) throw refuse(`tree.sha ${sha} is not a valid ${type}`);
  if (!isFolder) return [{ path, mode, sha }];
  const filesIn = (tree) =>
    (tree ? listTree(repo, tree, '-r') : []).map((file) => ({ ...file, path: `${path}/${file.path}` }));
  return [...filesIn(present).map((file) => ({ ...file, sha: null })), ...filesIn(sha)];
}

function createTree(context) {
  const { repo, body } = context;
  const base = body.base_tree;
  if (!body.tree?.length) throw new Refusal(422, 'Invalid tree info');
  if (base && !['tree', 'commit'].includes(typeOf(repo, base)))
    throw new Refusal(422, 'base_tree is not a valid tree oid');
  const entries = body.tree.flatMap((item) => entriesOf(repo, base, item));
  return created(treeJson(context, writeTree(repo, base, entries)));
}

function getTree(context) {
  const { repo, params, query } = context;
  const sha = found(resolve(repo, `${params.tree_sha}^{tree}`));
  return ok(treeJson(context, sha, ...('recursive' in query ? ['-r', '-t'] : [])));
}

function commitJson(context, sha) {
  const { world, repo } = context;
  const { tree, parents, ...commit } = readCommit(repo, sha);
  const link = (id) => ({ ...objectJson(context, 'commit', id), html_url: `${webUrlOf(world, repo)}/commit/${id}` });
  const verified = repo.verified.has(sha);
  return {
    ...commit,
    ...link(sha),
    node_id: nodeId('C', sha),
    tree: objectJson(context, 'tree', tree),
    parents: parents.map(link),
    verification: {
      verified,
      reason: verified ? 'valid' : 'unsigned',
      signature: null,
      payload: null,
      verified_at: verified ? commit.committer.date : null,
    },
  };
}

function createCommit(context) {
  const { repo, body, actor } = context;
  requireFields(body, 'message', 'tree');
  const { message, tree, parents = [], author = identity(actor.user) } = body;
  requireFields(author, 'name', 'email');
  if (typeOf(repo, tree) !== 'tree') throw new Refusal(422, 'Tree SHA does not exist');
  if (parents.some((parent) => typeOf(repo, parent) !== 'commit')) {
    throw new Refusal(422, 'Parent SHA does not exist or is not a commit object');
  }
  const signed = actor.user.type === 'Bot' && !body.author && !body.committer && !body.signature;
  const sha = writeCommit(repo, {
    tree,
    parents,
    message,
    author,
    committer: signed ? WEB_FLOW : { ...author, ...body.committer },
  });
  if (signed) repo.verified.add(sha);
  return created(commitJson(context, sha));
}

function getCommit(context) {
  const { repo, params } = context;
  found(typeOf(repo, params.commit_sha) === 'commit');
  return ok(commitJson(context, params.commit_sha));
}

export const objectRoutes = {
  'POST /repos/{owner}/{repo}/git/blobs': ['contents=write', createBlob],
  'GET /repos/{owner}/{repo}/git/blobs/{file_sha}': ['contents=read', getBlob],
  'POST /repos/{owner}/{repo}/git/trees': ['contents=write', createTree],
  'GET /repos/{owner}/{repo}/git/trees/{tree_sha}': ['contents=read', getTree],
  'POST /repos/{owner}/{repo}/git/commits': ['contents=write', createCommit],
  'GET /repos/{owner}/{repo}/git/commits/{commit_sha}': ['contents=read', getCommit],
};
