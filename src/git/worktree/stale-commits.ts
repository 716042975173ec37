import { keyMatcher } from '../../catalog/glob.ts';
import { findObjects } from '../ask.ts';
import { gitObjects } from '../objects.ts';
import { ask, LOG, type Window } from './stale-window.ts';
import type { RootedFiles } from './workspace.ts';

export interface Commit {
  id: string;
  /** Empty where the window ends. */
  parents: Commit[];
  /** The blob of each source file that it has. */
  blobs: ReadonlyMap<string, string>;
  /** Whether its message says that a key's translations suit the source as this commit has it. */
  confirms?(key: string): boolean;
}

const CONFIRM_TRAILER = 'LocaleOps-Confirm';

/** For each child and parent, the blobs that the parent has in place of the child's. All zeros stand for none. */
async function differences(root: string, edges: readonly string[], pathspecs: readonly string[]) {
  const options = ['--stdin', '--always', '-r', '-z', '--no-renames', '--relative'];
  const text = await ask(root, ['diff-tree', ...options, '--', ...pathspecs], `${edges.join('\n')}\n`);
  const lists: [path: string, blob: string][][] = [];
  for (const [, blob, path] of text.matchAll(/:\d+ \d+ (\w+) \w+ \w+\0([^\0]+)\0|\w+\0/g)) {
    if (blob && path) lists.at(-1)?.push([path, blob]);
    else lists.push([]);
  }
  return new Map(edges.map((edge, index) => [edge, lists[index] ?? []]));
}

/** The window's commits and their parents, HEAD first and each before its own parents. */
export async function readCommits({ root, layout }: RootedFiles, window: Window): Promise<Commit[]> {
  if (!window.range) return [{ id: 'HEAD', parents: [], blobs: window.blobs }];
  const format = `--format=%H %P%n%(trailers:key=${CONFIRM_TRAILER},valueonly,unfold)`;
  const text = await ask(root, [...LOG, '--topo-order', '-z', format, ...window.range, '--']);
  const records = text.split('\0').flatMap((record) => {
    const [ids = '', ...globs] = record.trim().split('\n');
    const [id, ...parents] = ids.trim().split(' ');
    return id ? { id, parents, globs } : [];
  });
  const edges = records.flatMap(({ id, parents }) => parents.map((parent) => `${id} ${parent}`));
  const changes = await differences(root, edges, window.pathspecs);
  const sources = new Set(layout.families.map(({ source }) => source));

  const commits = new Map<string, Commit>();
  for (const { id, parents, globs } of records) {
    const commit = commits.get(id) ?? { id, parents: [], blobs: window.blobs };
    commits.delete(id);
    commits.set(id, commit);
    if (globs.length > 0) commit.confirms = keyMatcher(globs);
    for (const parentId of parents) {
      const changed = changes.get(`${id} ${parentId}`)?.filter(([path]) => sources.has(path)) ?? [];
      const blobs = changed.length > 0 ? withChanges(commit.blobs, changed) : commit.blobs;
      const parent = commits.get(parentId) ?? { id: parentId, parents: [], blobs };
      commits.set(parentId, parent);
      commit.parents.push(parent);
    }
  }
  return [...commits.values()];
}

function withChanges(blobs: ReadonlyMap<string, string>, changes: readonly [string, string][]): Map<string, string> {
  return new Map([...new Map([...blobs, ...changes])].filter(([, blob]) => !/^0+$/.test(blob)));
}

/** The blob id behind each name, such as `HEAD:./fr.json`, that Git has and that is within the size limit. */
export async function findBlobs({ root, limits }: RootedFiles, names: readonly string[]): Promise<Map<string, string>> {
  const blobs = (await findObjects(root, names)).filter(
    ({ type, size }) => type === 'blob' && size <= limits.fileBytes,
  );
  return new Map(blobs.map(({ name, id }) => [name, id]));
}

const BLOBS_AT_ONCE = 200;

/** Yields each item with its blobs' contents, reading many items' in one go but never all of a long history's. */
export async function* withContents<Item>(root: string, items: readonly Item[], blobsOf: (item: Item) => string[]) {
  let waiting: Item[] = [];
  let count = 0;
  for (const [index, item] of items.entries()) {
    waiting.push(item);
    count += blobsOf(item).length;
    if (count < BLOBS_AT_ONCE && index < items.length - 1) continue;
    const contents = await gitObjects(root).read(waiting.flatMap(blobsOf));
    yield* waiting.map((item) => ({ item, contents }));
    [waiting, count] = [[], 0];
  }
}
