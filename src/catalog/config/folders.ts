import { isOutsideProduct, isSample } from './detect/folders.ts';
import { CONFIG_PATHS } from './paths.ts';

/**
 * The folders whose config may be a repository's own, each empty or ending in a slash. The `known` folder or the root
 * stands alone if it has one. A config among tests, dependencies or examples does not count.
 */
export function configFolders(paths: Iterable<string>, known = ''): string[] {
  const name = CONFIG_PATHS[0];
  const configs = [...paths].filter((path) => path === name || path.endsWith(`/${name}`));
  const folders = new Set(configs.map((path) => path.slice(0, -name.length).replace(/(^|\/)\.github\/$/, '$1')));
  const settled = [known, ''].find((folder) => folders.has(folder));
  if (settled !== undefined) return [settled];
  return [...folders].filter((folder) => !isOutsideProduct(folder + name) && !isSample(folder + name)).sort();
}
