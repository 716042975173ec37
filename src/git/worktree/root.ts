import { existsSync, lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { CONFIG_PATHS } from '../../catalog/config/paths.ts';
import { UserError } from '../../catalog/errors.ts';
import { locate } from './disk.ts';

/** `dir` and the folders above it, as far as the top of its repository. */
function upwards(dir: string): string[] {
  const parent = dirname(dir);
  return parent === dir || existsSync(join(dir, '.git')) ? [dir] : [dir, ...upwards(parent)];
}

/** The top of the Git repository that holds `dir`, if one does. */
export function findRepository(dir: string): string | undefined {
  return upwards(realpathSync.native(dir)).find((folder) => existsSync(join(folder, '.git')));
}

/** The nearest config at or above `dir`, and the folder that its paths start from. */
export function findConfig(dir: string): { root: string; configPath: string } | undefined {
  for (const root of upwards(realpathSync.native(dir))) {
    const configPath = CONFIG_PATHS.find((path) => lstatSync(join(root, path), { throwIfNoEntry: false }));
    // Seen from inside a repository's .github, its config looks like one at a root.
    const isInner = basename(root) === '.github' && !existsSync(join(root, '.git'));
    if (configPath && !isInner) return { root, configPath };
  }
  return undefined;
}

/** The folder that no path may leave: the repository that holds `dir`, or else its config's folder, or else itself. */
export const projectRoot = (dir: string): string =>
  findRepository(dir) ?? findConfig(dir)?.root ?? realpathSync.native(dir);

export function unlessItThrows<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** The real place of a path that a caller gave, absolute or from `dir`. */
export function confine(dir: string, path: string): string {
  const root = projectRoot(dir);
  const given = resolve(realpathSync.native(dir), path);
  const place = unlessItThrows(() => locate(root, relative(root, given)));
  if (place) return place;
  throw new UserError('invalid_input', `${path} is outside the project's files. Give a path inside ${root}.`);
}
