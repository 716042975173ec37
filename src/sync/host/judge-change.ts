import { resolveLayout } from '../../catalog/config/layout.ts';
import type { Config } from '../../catalog/config/types.ts';
import { UserError } from '../../catalog/errors.ts';
import { checkChange } from '../../catalog/report/change.ts';
import { readSources } from '../../catalog/report/files.ts';
import type { ProjectFiles } from '../../catalog/report/types.ts';
import { withFlags } from '../../flags/check.ts';
import { isLink, type Tree } from '../../git/snapshot.ts';
import { layoutOf, readerOf } from '../../git/tree-files.ts';
import { readBase } from '../../git/worktree/base.ts';
import type { Judgement, KeyChange } from '../../github/checks/change.ts';
import { configAt, configPathIn } from '../branch-config.ts';
import { localeFilesOf } from '../environment.ts';
import type { Host } from './host.ts';

export const regularFiles = (tree: Tree): Tree => new Map([...tree].filter(([, file]) => !isLink(file)));

/** A commit's locale files. One that is a link or a submodule reads as an error. */
export async function filesIn({ clone, limits }: Host, tree: Tree, config: Config): Promise<ProjectFiles> {
  const layout = await layoutOf(clone, tree, config, limits);
  const regular = regularFiles(tree);
  const read = await readerOf(
    clone,
    regular,
    [...localeFilesOf({ config, layout }).paths(), ...(config.flags ? [config.flags] : [])],
    limits,
  );
  const readFile = (path: string) => {
    if (regular.has(path) || !tree.has(path)) return read(path);
    throw new UserError('invalid_input', 'This is a symbolic link or a submodule. Commit the file itself.');
  };
  return { config, layout, limits, readFile };
}

function keyChanges(before: ProjectFiles | undefined, after: ProjectFiles): KeyChange[] {
  const [was, is] = [before ? readSources(before) : [], readSources(after)];
  // A file that cannot be read has not lost its keys, nor has mending it added them.
  const unreadable = new Set([...was, ...is].flatMap(({ state, path }) => (state === 'unreadable' ? path : [])));
  const valuesOf = (sources: typeof is) =>
    new Map(
      sources
        .filter(({ path }) => !unreadable.has(path))
        .flatMap(({ entries }) => [...entries.values()].map(({ key, value }) => [key, value] as const)),
    );
  const [old, now] = [valuesOf(was), valuesOf(is)];
  return [...new Set([...now.keys(), ...old.keys()])]
    .filter((key) => old.get(key) !== now.get(key))
    .map((key) => ({
      kind: !old.has(key) ? 'added' : now.has(key) ? 'changed' : 'removed',
      key,
      before: old.get(key),
      after: now.get(key),
    }));
}

const isConfigFault = (error: unknown): error is UserError =>
  error instanceof UserError && error.code === 'invalid_config';

/** What `head` brings in since it parted from `base`. A branch older than the config is judged by its base's. */
export async function judgeChange(context: Host, base: string, head: string): Promise<Judgement> {
  const { clone, limits } = context;
  const fork = (await clone.mergeBase(head, base)) ?? base;
  const [headTree, forkTree] = await Promise.all([clone.tree(head), clone.tree(fork)]);
  const path = configPathIn(headTree) ?? configPathIn(await clone.tree(base));
  if (!path) return { kind: 'unconfigured' };

  async function configure(commit: string, tree: Tree): Promise<Config | UserError> {
    try {
      const config = await configAt(clone, configPathIn(tree) ? commit : base, 'The base');
      resolveLayout(config, tree.keys(), limits);
      return config;
    } catch (error) {
      if (isConfigFault(error)) return error;
      throw error;
    }
  }

  const config = await configure(head, headTree);
  if (config instanceof UserError) {
    const earlier = await configure(fork, forkTree);
    const placeless = ({ message }: UserError) => message.replace(/:\d+:/, ':');
    const isOld = earlier instanceof UserError && placeless(earlier) === placeless(config);
    return { kind: 'misconfigured', message: config.message, path, isOld };
  }
  const after = await filesIn(context, headTree, config);
  const earlier = await configAt(clone, fork, 'The base').catch((error) => {
    if (isConfigFault(error)) return undefined;
    throw error;
  });
  const { files: before } = await readBase(clone, regularFiles(forkTree), earlier, after);
  return {
    kind: 'checked',
    report: withFlags(checkChange(before, after), after, before),
    keys: keyChanges(before, after),
    config,
  };
}
