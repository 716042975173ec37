import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import * as z from 'zod';
import { messageOf, UserError } from '../../catalog/errors.ts';
import { DEFAULT_LIMITS } from '../../catalog/limits.ts';
import type { Folder } from '../../code/detect/manifests.ts';
import { detectStack, stackSchema } from '../../code/detect/stack.ts';
import { locate, readInside } from '../../git/worktree/disk.ts';
import { findConfig, findRepository } from '../../git/worktree/root.ts';
import { openWorkspace } from '../../git/worktree/workspace.ts';
import type { Definition } from '../define.ts';
import { init } from './init.ts';
import type { FilesContext } from './shared.ts';

const input = z.strictObject({
  path: z.string().default('.').describe('A folder of the project, such as apps/web. Default: the working directory.'),
});

const output = stackSchema.extend({
  path: z.string(),
  locale_files: z.array(z.string()).describe('Patterns, with {locale} and {chunk}'),
  unsupported_locale_files: z.array(z.string()).describe('gettext catalogues, which LocaleOps does not read'),
  source_locale: z.string().nullable(),
  locales: z.array(z.string()).describe('The targets'),
  localeops: z.object({
    configured: z.boolean(),
    config_path: z.string().nullable(),
    problem: z.string().nullable().describe('Why the config cannot be used, or why none can be written'),
    git_repository: z.boolean(),
  }),
});

/** The folder that no path may leave: the repository that holds `dir`, or else its config's folder, or else itself. */
export const projectRoot = (dir: string): string =>
  findRepository(dir) ?? findConfig(dir)?.root ?? realpathSync.native(dir);

function unlessItThrows<Result>(work: () => Result): Result | undefined {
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

function folderAt(root: string, dir: string): Folder {
  const inner = (path: string) => join(relative(root, dir), path);
  return {
    has: (path) => unlessItThrows(() => existsSync(locate(root, inner(path)))) ?? false,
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

/** As the config has them or, without one, as `init` would write them. */
async function localeFiles(context: FilesContext, isConfigured: boolean) {
  try {
    if (!isConfigured) return { ...(await init.run(context, { force: false, dryRun: true })), problem: null };
    const { config, layout } = await openWorkspace(context.dir, context.env);
    return { ...config, locales: layout.locales, problem: null };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { files: [], source: null, locales: [], problem: messageOf(error) };
  }
}

export const detect: Definition<FilesContext, typeof input, typeof output> = {
  name: 'detect',
  summary:
    "Report a project's language, frameworks, package manager, entry points, i18n libraries and locale files, and whether LocaleOps is set up.",
  input,
  output,
  async run({ dir: start, env }, { path }) {
    const [root, dir] = [projectRoot(start), confine(start, path)];
    if (!unlessItThrows(() => statSync(dir).isDirectory())) {
      throw new UserError('invalid_input', `${path} is no folder. Give a folder inside ${root}.`);
    }
    const config = findConfig(dir);
    const { files, source, locales, problem } = await localeFiles({ dir, env }, config !== undefined);
    const above = foldersAbove(root, dir).map((folder) => folderAt(root, folder));
    return {
      path: dir,
      ...detectStack(folderAt(root, dir), above),
      locale_files: files.map((set) => set.path),
      unsupported_locale_files: gettextFiles(root, dir),
      source_locale: source,
      locales,
      localeops: {
        configured: config !== undefined,
        config_path: config ? relative(dir, join(config.root, config.configPath)) : null,
        problem,
        git_repository: findRepository(dir) !== undefined,
      },
    };
  },
};
