import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deflateSync, inflateSync } from 'node:zlib';
import { GIT_ENV, initGitDir } from '../../support/repo.js';

export function memo(work) {
  const known = new Map();
  return (...args) => {
    const name = args.join(' ');
    if (!known.has(name)) known.set(name, work(...args));
    return known.get(name);
  };
}

function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/**
 * A real repository, whose loose objects and refs are read and written as files, since starting Git would be most of a
 * step's cost. Merging two changes to a file is Git's own. A commit's files are a map from path to blob id.
 */
export function openObjects(dir) {
  initGitDir(join(dir, '.git'));
  const objectPath = (id) => join(dir, '.git/objects', id.slice(0, 2), id.slice(2));
  const refPath = (branch) => join(dir, '.git/refs/heads', branch);
  let time = 1_700_000_000;

  const contents = new Map();

  function read(id) {
    if (contents.has(id)) return contents.get(id);
    const object = inflateSync(readFileSync(objectPath(id)));
    return contents.set(id, object.subarray(object.indexOf(0) + 1)).get(id);
  }

  function store(type, content) {
    const object = Buffer.concat([Buffer.from(`${type} ${Buffer.byteLength(content)}\0`), Buffer.from(content)]);
    const id = createHash('sha1').update(object).digest('hex');
    if (!contents.has(id) && !existsSync(objectPath(id)))
      write(objectPath(id), deflateSync(object, { level: 0, chunkSize: 1024, memLevel: 1 }));
    contents.set(id, object.subarray(object.indexOf(0) + 1));
    return id;
  }

  const commitAt = memo((id) => {
    const text = read(id).toString();
    const header = text.slice(0, text.indexOf('\n\n'));
    const parents = [...header.matchAll(/^parent (\w+)/gm)].map(([, parent]) => parent);
    const [tree, author, committer] = ['tree', 'author', 'committer'].map(
      (name) => new RegExp(`^${name} (.*)`, 'm').exec(header)[1],
    );
    return { tree, parents, author, committer, message: text.slice(header.length + 2) };
  });

  /** Of a commit or a tree. */
  const filesOf = memo((id) => {
    const bytes = read(id);
    if (bytes.toString('latin1', 0, 5) === 'tree ') return filesOf(commitAt(id).tree);
    const files = new Map();
    for (let at = 0; at < bytes.length; at = bytes.indexOf(0, at) + 21) {
      const end = bytes.indexOf(0, at);
      const [mode, name] = bytes.toString('utf8', at, end).split(' ');
      const inner = bytes.toString('hex', end + 1, end + 21);
      if (mode !== '40000') files.set(name, inner);
      else for (const [path, blob] of filesOf(inner)) files.set(`${name}/${path}`, blob);
    }
    return files;
  });

  function storeTree(files) {
    const names = [...new Set(files.map(([path]) => /^[^/]+\/?/.exec(path)[0]))].sort();
    const entries = names.flatMap((name) => {
      if (!name.endsWith('/')) return [`100644 ${name}\0`, files.find(([path]) => path === name)[1]];
      const inside = files.flatMap(([path, blob]) => (path.startsWith(name) ? [[path.slice(name.length), blob]] : []));
      return [`40000 ${name.slice(0, -1)}\0`, storeTree(inside)];
    });
    return store('tree', Buffer.concat(entries.map((part, at) => Buffer.from(part, at % 2 ? 'hex' : 'utf8'))));
  }

  function commit(tree, parents, { by = 'Ada <ada@example.com>', message = 'Change\n', author: original } = {}) {
    const person = `${by} ${time++} +0000`;
    const author = original ?? person;
    const links = parents.map((parent) => `parent ${parent}\n`).join('');
    return store('commit', `tree ${tree}\n${links}author ${author}\ncommitter ${person}\n\n${message}`);
  }

  const ancestry = memo((id) => new Set([id, ...commitAt(id).parents.flatMap((parent) => [...ancestry(parent)])]));

  /** Undefined where they have none, or several. */
  const onlyMergeBase = memo((one, other) => {
    const shared = [...ancestry(one)].filter((id) => ancestry(other).has(id));
    return shared.find((id) => ancestry(id).size === shared.length);
  });

  /** The merged tree, where no file has two changes and none can have been renamed. */
  function plainMerge(ours, theirs) {
    const fork = onlyMergeBase(ours, theirs);
    if (!fork) return undefined;
    if (fork === ours || fork === theirs) return commitAt(fork === ours ? theirs : ours).tree;
    const [before, own, other] = [fork, ours, theirs].map(filesOf);
    if ([...before.keys()].some((path) => !own.has(path) || !other.has(path))) return undefined;
    const changed = [...other].filter(([path, blob]) => blob !== before.get(path) && blob !== own.get(path));
    if (changed.some(([path]) => own.get(path) !== before.get(path))) return undefined;
    return storeTree([...new Map([...own, ...changed])]);
  }

  /** The merged tree. Undefined on a conflict. */
  const merge = memo((ours, theirs) => {
    const plain = plainMerge(ours, theirs);
    if (plain) return plain;
    const options = { cwd: dir, env: GIT_ENV, encoding: 'utf8' };
    const { status, stdout, stderr } = spawnSync('git', ['merge-tree', '--write-tree', ours, theirs], options);
    if (status > 1) throw new Error(stderr);
    return status === 0 ? stdout.trim() : undefined;
  });

  return {
    read,
    commitAt,
    filesOf,
    commit,
    ancestry,
    onlyMergeBase,
    plainMerge,
    merge,
    /** The tree of `from` with these texts in it. Null deletes a file. */
    tree(from, changes) {
      const files = new Map(from && filesOf(from));
      for (const [path, text] of Object.entries(changes)) {
        if (text === null) files.delete(path);
        else files.set(path, store('blob', text));
      }
      return storeTree([...files]);
    },
    /** The tree of `onto` with the change from one commit to another, as a cherry-pick or a revert gives it. */
    apply(onto, from, to) {
      const start = commit(commitAt(from).tree, []);
      return merge(commit(commitAt(onto).tree, [start]), commit(commitAt(to).tree, [start]));
    },
    head: (branch) => (existsSync(refPath(branch)) ? readFileSync(refPath(branch), 'utf8').trim() : undefined),
    move: (branch, id) => (id ? write(refPath(branch), `${id}\n`) : rmSync(refPath(branch))),
  };
}
