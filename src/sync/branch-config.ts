import { LRUCache } from 'lru-cache';
import { MAX_CONFIG_BYTES, parseConfig } from '../catalog/config/parse.ts';
import { CONFIG_PATHS } from '../catalog/config/paths.ts';
import type { Config } from '../catalog/config/types.ts';
import { UserError } from '../catalog/errors.ts';
import type { Branches, Heads } from '../git/repository.ts';
import { isLink, type SnapshotSource, type Tree, type TreeFile } from '../git/snapshot.ts';

/** By commit id, so that an idle pass reads nothing, and by blob id, so that a new commit seldom does. */
const configs = new LRUCache<string, Config>({ max: 1000 });

export const configPathIn = (tree: Tree): string | undefined => CONFIG_PATHS.find((path) => tree.has(path));

export function headOf(heads: Heads, branch: string): string {
  const commit = heads.branches.get(branch);
  if (!commit) throw new UserError('not_found', `The branch ${branch} has no commit. Commit your locale files to it.`);
  return commit;
}

async function readConfig(source: SnapshotSource, path: string, file: TreeFile): Promise<Config> {
  await source.measure?.([file]);
  const isPlain = !isLink(file) && file.size <= MAX_CONFIG_BYTES;
  const bytes = isPlain && (await source.read([file.blob])).get(file.blob);
  if (!bytes) throw new UserError('invalid_config', `${path}:1: the config must be a plain file of at most 1 MiB.`);
  return parseConfig(bytes, path);
}

/** `name` is what an error calls the commit. */
export async function configAt(source: SnapshotSource, commit: string, name: string): Promise<Config> {
  const known = source.isUncacheable ? undefined : configs.get(commit);
  if (known) return known;
  const tree = await source.tree(commit);
  const path = configPathIn(tree);
  const file = path && tree.get(path);
  if (!file) {
    const inner = [...tree.keys()].find((candidate) => candidate.endsWith(`/${CONFIG_PATHS[0]}`));
    const fix = inner
      ? ` at its root. Move ${inner} there, and start its paths from the root.`
      : '. Run localeops init, and commit the file.';
    throw new UserError('invalid_config', `${name} has no localeops.yml${fix}`);
  }
  if (source.isUncacheable) return readConfig(source, path, file);
  const id = `${file.kind} ${file.blob}`;
  const config = configs.get(id) ?? (await readConfig(source, path, file));
  configs.set(id, config).set(commit, config);
  return config;
}

const configOn = async (source: SnapshotSource, heads: Heads, branch: string) =>
  configAt(source, headOf(heads, branch), branch);

/** The environment that each followed branch feeds, the default branch first. Only the default branch has a say. */
export async function environmentsOf(repository: Branches, heads: Heads): Promise<Map<string, string>> {
  const { defaultBranch } = heads;
  const { environments = { [defaultBranch]: 'prod' } } = await configOn(repository, heads, defaultBranch);
  const own = [...(heads.ownEnvironments ?? [])].filter(([branch]) => heads.branches.has(branch));
  const all = new Map([...own, ...Object.entries(environments)]);
  const first = all.get(defaultBranch);
  return first ? new Map([[defaultBranch, first], ...all]) : all;
}

/** A branch's config, with the settings that only the default branch may make. */
export async function branchConfig(source: SnapshotSource, heads: Heads, branch: string): Promise<Config> {
  const { environments, publish, previews } = await configOn(source, heads, heads.defaultBranch);
  return { ...(await configOn(source, heads, branch)), environments, publish, previews };
}
