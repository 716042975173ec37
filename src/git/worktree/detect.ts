import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { UserError } from '../../catalog/errors.ts';
import { DEFAULT_LIMITS, type Env } from '../../catalog/limits.ts';
import type { Folder } from '../../code/detect/manifests.ts';
import { detectStack } from '../../code/detect/stack.ts';
import { isTestFile } from '../../code/detect/tests.ts';
import { locate, readInside } from './disk.ts';
import { initProject } from './init.ts';
import { listFiles } from './list.ts';
import { confine, findConfig, findRepository, projectRoot, unlessItThrows } from './root.ts';
import { openWorkspace } from './workspace.ts';

const MOST_TEST_FILES = 20;

function folderAt(root: string, dir: string): Folder {
  const inner = (path: string) => join(relative(root, dir), path);
  return {
    has: (path) => unlessItThrows(() => existsSync(locate(root, inner(path)))) ?? false,
    names: () => unlessItThrows(() => readdirSync(dir)) ?? [],
    read(path) {
      const bytes = unlessItThrows(() => readInside(root, inner(path), DEFAULT_LIMITS));
      return bytes && new TextDecoder().decode(bytes);
    },
  };
}

const foldersAbove = (root: string, dir: string): string[] =>
  dir === root ? [] : [dirname(dir), ...foldersAbove(root, dirname(dir))];

/** Django and Babel keep them in `locale` or `translations`, at the top or in an app's folder. */
function gettextFiles(root: string, dir: string): string[] {
  const list = (path: string) => unlessItThrows(() => readdirSync(locate(root, join(relative(root, dir), path)))) ?? [];
  const homes = ['', ...list('.').map((name) => `${name}/`)].flatMap((app) =>
    ['locale', 'locales', 'translations'].map((name) => app + name),
  );
  const patterns = homes.flatMap((home) =>
    list(home)
      .flatMap((locale) => list(`${home}/${locale}/LC_MESSAGES`))
      .filter((name) => name.endsWith('.po'))
      .map((name) => `${home}/{locale}/LC_MESSAGES/${name}`),
  );
  return [...new Set(patterns)];
}

/** The locale files that the config names or, without one, that `init` would find. */
async function localeFiles(dir: string, env: Env, isConfigured: boolean) {
  try {
    if (!isConfigured) return { ...(await initProject(dir, env, { dryRun: true })), problem: null };
    const { config, layout } = await openWorkspace(dir, env);
    return { ...config, locales: layout.locales, problem: null };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { files: [], source: null, locales: [], problem: error.message };
  }
}

/** What the folder at `path` is built with, and how far LocaleOps is set up there. */
export async function describeFolder(start: string, env: Env, path: string) {
  const [root, dir] = [projectRoot(start), confine(start, path)];
  if (!unlessItThrows(() => statSync(dir).isDirectory())) {
    throw new UserError('invalid_input', `${path} is no folder. Give a folder inside ${root}.`);
  }
  const config = findConfig(dir);
  const { files, source, locales, problem } = await localeFiles(dir, env, config !== undefined);
  const above = foldersAbove(root, dir).map((folder) => folderAt(root, folder));
  const isNamed = (pattern: string) =>
    files.some(({ path }) => path.endsWith('.po') && path.includes(pattern.replace(/\{.*/, '')));
  return {
    path: dir,
    ...detectStack(folderAt(root, dir), above),
    test_files: (await listFiles(dir, [''], isTestFile)).slice(0, MOST_TEST_FILES),
    locale_files: files.map((set) => set.path),
    unsupported_locale_files: gettextFiles(root, dir).filter((pattern) => !isNamed(pattern)),
    source_locale: source,
    locales,
    localeops: {
      configured: config !== undefined,
      config_path: config ? relative(dir, join(config.root, config.configPath)) : null,
      problem,
      git_repository: findRepository(dir) !== undefined,
    },
  };
}
