import { memo } from './objects.js';

const IDENTITY = 'LocaleOps <localeops@localhost>';

/**
 * `real`, with the plain parts of Git done in this process, on the same objects. Whatever takes judgement, such as a
 * merge of two changes to one file, is still Git's.
 */
export function quickRepository(real, git, names) {
  const fileOf = (blob) => ({ blob, kind: 'file', size: git.read(blob).length });
  const treeOf = memo((id) => new Map([...git.filesOf(id)].map(([path, blob]) => [path, fileOf(blob)])));
  const [mergeBase, merge, hadBlob] = [real.mergeBase, real.merge, real.hadBlob].map(memo);

  function versionsOf(from, to, path) {
    if (!to || git.ancestry(from).has(to)) return [];
    const [parent] = git.commitAt(to).parents;
    const blob = git.filesOf(to).get(path);
    return [
      ...(blob === (parent && git.filesOf(parent).get(path)) ? [] : [blob ?? '']),
      ...versionsOf(from, parent, path),
    ];
  }

  return {
    ...real,
    hadBlob,
    latest: async (branch) => git.head(branch),
    heads: async () => ({
      defaultBranch: 'main',
      branches: new Map(names.flatMap((name) => (git.head(name) ? [[name, git.head(name)]] : []))),
    }),
    tree: async (id) => treeOf(id),
    read: async (blobs) => new Map(blobs.map((blob) => [blob, git.read(blob)])),
    mergeBase: async (one, other) => git.onlyMergeBase(one, other) ?? mergeBase(one, other),
    versions: async (from, to, paths) => paths.map((path) => versionsOf(from, to, path)),

    async merge(ours, theirs, fork) {
      const tree = git.onlyMergeBase(ours, theirs) === fork && git.plainMerge(ours, theirs);
      return tree ? { tree, conflicts: [] } : merge(ours, theirs, fork);
    },

    async log(from, to) {
      const ids = [...git.ancestry(to)].filter((id) => !git.ancestry(from).has(id));
      const commits = ids.map((id) => ({ id, ...git.commitAt(id) }));
      if (commits.some(({ parents }) => parents.filter((parent) => ids.includes(parent)).length > 1))
        return real.log(from, to);
      const name = (person) => person.replace(/> .*/, '>');
      return commits.map(({ id, parents, author, committer, message }) => ({
        id,
        parents,
        author: name(author),
        committer: name(committer),
        message,
      }));
    },

    async commit({ parents, from, files, message }) {
      const contentOf = (file) => (typeof file.content === 'string' ? git.read(file.content) : file.content);
      const changes = Object.fromEntries([...files].map(([path, file]) => [path, file && contentOf(file)]));
      return git.commit(git.tree(from, changes), parents, { message, by: IDENTITY });
    },

    async move(branch, from, to) {
      if (git.head(branch) !== from) return 'raced';
      git.move(branch, to);
      return 'moved';
    },
  };
}
