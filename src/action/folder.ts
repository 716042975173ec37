import { join } from 'node:path';
import { configFolders } from '../catalog/config/folders.ts';
import { git } from '../git/run.ts';
import { findConfig, findRepository } from '../git/worktree/root.ts';

/** The folder to work in: `dir`, or else, where no config is at or above it, the only folder below it that has one. */
export async function projectDir(dir: string): Promise<string> {
  if (findConfig(dir) || !findRepository(dir)) return dir;
  const { text } = await git(dir, ['ls-files', '-z', '--', '*localeops.yml']);
  const [only, ...others] = configFolders(text.split('\0'));
  return only && others.length === 0 ? join(dir, only) : dir;
}
