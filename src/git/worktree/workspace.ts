import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { KEYS } from '../../catalog/config/fields.ts';
import { resolveLayout } from '../../catalog/config/layout.ts';
import { parseConfig } from '../../catalog/config/parse.ts';
import { foldersOf } from '../../catalog/config/pattern.ts';
import { UserError } from '../../catalog/errors.ts';
import { DEFAULT_LIMITS, type Env, limitsFrom } from '../../catalog/limits.ts';
import type { ProjectFiles } from '../../catalog/report/types.ts';
import { readInside, writeInside } from './disk.ts';
import { listFiles } from './list.ts';
import { findConfig } from './root.ts';

/** A project's files, for reading. `root` is where the config's paths start: in a Git repository, or in none. */
export type RootedFiles = ProjectFiles & { root: string };

/** A project's files on disk. */
export interface Workspace extends RootedFiles {
  configPath: string;
  writeFile(path: string, bytes: Uint8Array): void;
}

/** Tells whether a path is only another name for one of `paths`, as with a link from en-US.json to en.json. */
function linkDetector(root: string, paths: readonly string[]): (path: string) => boolean {
  const files = new Set(paths.map((path) => join(root, path)));
  return (path) => {
    const file = join(root, path);
    const real = existsSync(file) ? realpathSync.native(file) : file;
    return real !== file && files.has(real);
  };
}

function assertSources({ config, configPath, layout }: Workspace, paths: ReadonlySet<string>): void {
  for (const [index, set] of config.files.entries()) {
    const sources = layout.families.filter((fileGroup) => fileGroup.set === index).map(({ source }) => source);
    if (set.source === KEYS || sources.length === 0 || sources.some((source) => paths.has(source))) continue;
    const message = `${set.path} has no file for the source locale, ${config.source}. Correct source, or create ${sources[0]}.`;
    throw new UserError('invalid_config', `${configPath}: ${message}`);
  }
}

export async function openWorkspace(dir: string, env: Env): Promise<Workspace> {
  const limits = limitsFrom(env);
  const found = findConfig(dir);
  const bytes = found && readInside(found.root, found.configPath, DEFAULT_LIMITS);
  if (!found || !bytes) {
    throw new UserError('invalid_config', `There is no localeops.yml in ${dir} or above it. Run: localeops init`);
  }
  const { root, configPath } = found;
  const config = parseConfig(bytes, configPath);
  const listed = await listFiles(root, foldersOf(config));
  const isLink = linkDetector(root, listed);
  const paths = listed.filter((path) => !isLink(path));
  const readFile = (path: string) => readInside(root, path, limits);
  const workspace: Workspace = {
    root,
    configPath,
    config,
    limits,
    layout: resolveLayout(config, paths, limits, { readFile }),
    readFile,
    writeFile(path, content) {
      if (isLink(path)) {
        throw new UserError(
          'failed',
          `${path} is a link to another locale's file. List it under exclude in ${configPath}.`,
        );
      }
      writeInside(root, path, content);
    },
  };
  assertSources(workspace, new Set(listed));
  return workspace;
}

/** Keeps writes in memory, so that a dry run reads them back as a real one would. */
export function inMemory(workspace: Workspace): Workspace {
  const written = new Map<string, Uint8Array>();
  return {
    ...workspace,
    readFile: (path) => written.get(path) ?? workspace.readFile(path),
    writeFile: (path, bytes) => void written.set(path, bytes),
  };
}
