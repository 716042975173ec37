import { UserError } from '../catalog/errors.ts';
import type { GitObject } from './reader.ts';
import type { Tree, TreeFile } from './snapshot.ts';

const FOLDER = '40000';
const KINDS: Record<string, TreeFile['kind']> = { '100755': 'executable', '120000': 'symlink', '160000': 'submodule' };
/** A few small trees that hold each other can stand for billions of paths. */
const MOST_PATHS = 5_000_000;

export const kindOf = (mode: string): TreeFile['kind'] => KINDS[mode] ?? 'file';

export function parseCommit({ bytes }: GitObject) {
  const header = bytes.toString('latin1').split('\n\n', 1)[0] ?? '';
  const [, parents = ''] = /^tree \w+\n((?:parent \w+\n)*)/.exec(header) ?? [];
  const seconds = Number(/\ncommitter [^\n]*> (\d+) \S+(?:\n|$)/.exec(header)?.[1] ?? 0);
  return { parents: parents.match(/\w{40,}/g) ?? ([] as string[]), committedAt: seconds * 1000 };
}

function entriesOf({ id, bytes }: GitObject) {
  const entries: { mode: string; name: string; id: string }[] = [];
  for (let at = 0; at < bytes.length; ) {
    const [space, end] = [bytes.indexOf(32, at), bytes.indexOf(0, at)];
    if (space < 0 || end < space) throw new UserError('failed', `Git's tree ${id} is damaged. Run git fsck.`);
    const mode = bytes.toString('latin1', at, space).replace(/^0/, '');
    at = end + 1 + id.length / 2;
    entries.push({ mode, name: bytes.toString('utf8', space + 1, end), id: bytes.toString('hex', end + 1, at) });
  }
  return entries;
}

/** Every path under the tree `root`, in the order of `git ls-tree -r`. `read` is asked once for each level. */
export async function walkTree(root: string, read: (ids: string[]) => Promise<GitObject[]>): Promise<Tree> {
  const folders = new Map<string, ReturnType<typeof entriesOf>>();
  for (let level = [root]; level.length > 0; ) {
    for (const tree of await read(level)) folders.set(tree.id, entriesOf(tree));
    const inner = level.flatMap((id) => folders.get(id) ?? []).filter(({ mode }) => mode === FOLDER);
    level = [...new Set(inner.map(({ id }) => id))].filter((id) => !folders.has(id));
  }
  const files = new Map<string, TreeFile>();
  let paths = 0;
  function visit(folder: string, prefix: string): void {
    for (const { mode, name, id } of folders.get(folder) ?? []) {
      if (++paths > MOST_PATHS) throw new UserError('invalid_input', `The tree ${root} has over ${MOST_PATHS} paths.`);
      if (mode === FOLDER) visit(id, `${prefix}${name}/`);
      else files.set(prefix + name, { blob: id, kind: kindOf(mode), size: 0 });
    }
  }
  visit(root, '');
  return files;
}
