import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { hasFormat } from '../../catalog/formats/table.ts';
import { locate } from './disk.ts';
import { findRepository, unlessItThrows } from './root.ts';

type Filter = (path: string) => boolean;

function walk(root: string, folder: string, wanted: Filter): string[] {
  // An absent or closed folder holds no files; the layout says so when that leaves a file set empty.
  const children = unlessItThrows(() => readdirSync(locate(root, folder), { withFileTypes: true })) ?? [];
  return children.flatMap((child) => {
    if (!child.isDirectory()) return wanted(child.name) ? folder + child.name : [];
    return child.name === '.git' || child.name === 'node_modules' ? [] : walk(root, `${folder}${child.name}/`, wanted);
  });
}

async function notIgnored(root: string, folder: string, wanted: Filter): Promise<string[]> {
  const { FATAL, git } = await import('../run.ts');
  const args = ['ls-files', '-z', '--cached', '--others', '--exclude-standard', '--', `:(literal)${folder || '.'}`];
  const { text } = await git(root, args, { allow: [FATAL] });
  const exists = (path: string) => lstatSync(join(root, path), { throwIfNoEntry: false });
  return text.split('\0').filter((path) => path !== '' && wanted(path) && exists(path));
}

/**
 * The files of a known format, or the `wanted` ones, under `folders`, each of which is empty or ends in a slash. What Git ignores is left out,
 * unless Git knows nothing of a folder, as with a submodule.
 */
export async function listFiles(
  root: string,
  folders: readonly string[],
  wanted: Filter = hasFormat,
): Promise<string[]> {
  const outermost = [...new Set(folders)].filter(
    (folder) => !folders.some((other) => other !== folder && folder.startsWith(other)),
  );
  const inRepository = findRepository(root) !== undefined;
  const paths = new Set<string>();
  for (const folder of outermost) {
    const known = inRepository ? await notIgnored(root, folder, wanted) : [];
    for (const path of known.length ? known : walk(root, folder, wanted)) paths.add(path);
  }
  return [...paths].sort();
}
