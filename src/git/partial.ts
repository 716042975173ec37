import { LRUCache } from 'lru-cache';
import { groupBy } from '../catalog/group.ts';
import { FATAL, folderOf, type GitDir, git, withSettings } from './run.ts';

/** Options for a fetch into someone's checkout, which must change nothing else there. */
export const ONLY_OBJECTS = ['--no-tags', '--no-write-fetch-head', '--no-recurse-submodules', '--no-auto-gc'];

const promisors = new LRUCache<string, Promise<string | undefined>>({ max: 1000 });

async function findPromisor(place: GitDir): Promise<string | undefined> {
  // Only the repository's own config counts. A cache that names its remote in settings does its own fetching.
  const own = typeof place === 'string' ? place : { dir: place.dir, isBare: place.isBare };
  const pattern = '^(remote\\..*\\.promisor|extensions\\.partialclone)$';
  const { text } = await git(own, ['config', '--local', '--get-regexp', pattern], { allow: [1, FATAL] });
  const [, remote, extension] = /^remote\.(.+)\.promisor true$|^extensions\.partialclone (.+)$/m.exec(text) ?? [];
  return remote ?? extension;
}

/** The remote that a partial clone, such as a sparse checkout in a workflow, gets its missing objects from. */
export function promisorOf(place: GitDir): Promise<string | undefined> {
  const dir = folderOf(place);
  const promisor = promisors.get(dir) ?? findPromisor(place);
  promisors.set(dir, promisor);
  promisor.catch(() => promisors.delete(dir));
  return promisor;
}

/** The commits and blobs that the repository does not have. Asking fetches none of them. */
export async function lacking(place: GitDir, ids: readonly string[]): Promise<string[]> {
  const options = ['--no-walk', '--objects', '--filter=tree:0', '--ignore-missing', '--missing=allow-any', '--stdin'];
  const { text } = await git(place, ['rev-list', ...options], { input: `${ids.join('\n')}\n` });
  const present = new Set(text.match(/^\w+/gm));
  return [...new Set(ids)].filter((id) => !present.has(id));
}

/** In a partial clone, fetches the missing blobs in one request, where Git would make one for each. */
export async function fetchBlobs(place: GitDir, blobs: readonly string[]): Promise<void> {
  const remote = blobs.length > 0 && (await promisorOf(place));
  const missing = remote ? await lacking(place, blobs) : [];
  if (!remote || missing.length === 0) return;
  // Told which commits we have, the remote would leave out their contents.
  const from = withSettings(place, { 'fetch.negotiationAlgorithm': 'noop' });
  await git(from, ['fetch', ...ONLY_OBJECTS, '--filter=blob:none', '--stdin', '--', remote], {
    input: `${missing.join('\n')}\n`,
  });
}

/** The same for blobs that are named by id, as `HEAD:fr.json` from the top, or as `HEAD:./fr.json`. */
export async function fetchNamed(place: GitDir, names: readonly string[]): Promise<void> {
  if (names.length === 0 || !(await promisorOf(place))) return;
  const blobs: string[] = [];
  for (const [start, group] of groupBy(names, (name) => /^[^:]+:(?:\.\/)?/.exec(name)?.[0] ?? '')) {
    if (!start) {
      blobs.push(...group);
      continue;
    }
    const [commit = '', here] = start.split(':');
    const args = ['ls-tree', '-z', ...(here ? [] : ['--full-tree']), commit, '--'];
    const paths = group.map((name) => name.slice(start.length));
    const { text } = await git(place, [...args, ...paths], { allow: [FATAL], env: { GIT_LITERAL_PATHSPECS: '1' } });
    blobs.push(...[...text.matchAll(/(?:^|\0)\d+ blob (\w+)/g)].map(([, blob = '']) => blob));
  }
  await fetchBlobs(place, blobs);
}
