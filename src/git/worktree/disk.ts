import { randomUUID } from 'node:crypto';
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { messageOf, UserError } from '../../catalog/errors.ts';
import { tooLarge } from '../../catalog/formats/fault.ts';
import type { Limits } from '../../catalog/limits.ts';

/** Where `file` really is or would be, with every symbolic link on the way resolved. */
function realLocation(file: string): string {
  if (lstatSync(file, { throwIfNoEntry: false })) return realpathSync.native(file);
  return join(realLocation(dirname(file)), basename(file));
}

/** The real place of `path`, which must be under `root`, itself a real path, and outside Git's own folder. */
export function locate(root: string, path: string): string {
  const file = realLocation(join(root, path));
  const inner = relative(root, file);
  const folders = inner.toLowerCase().split(sep);
  if (isAbsolute(inner) || folders[0] === '..' || folders.includes('.git')) {
    throw new UserError(
      'failed',
      `${path} leads outside the project's files. Replace the symbolic link with a real file.`,
    );
  }
  return file;
}

function attempt<Result>(verb: string, path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof UserError) throw error;
    const cause = messageOf(error).split(',')[0];
    throw new UserError('failed', `${path} cannot be ${verb} (${cause}). Check its permissions and any symbolic link.`);
  }
}

export function refuseLarge(path: string, size: number, limits: Limits): void {
  if (size > limits.fileBytes) throw new UserError('too_large', tooLarge(size, limits, path));
}

/** Undefined when there is no such file. */
export function readInside(root: string, path: string, limits: Limits): Uint8Array | undefined {
  return attempt('read', path, () => {
    const file = locate(root, path);
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (!stats.isFile()) throw new UserError('failed', `${path} is not a file. Move it out of the way.`);
    refuseLarge(path, stats.size, limits);
    return readFileSync(file);
  });
}

/** Replaces the file in one step, so that an interruption never leaves half of it. */
export function replaceFile(file: string, content: Uint8Array | string, mode?: number): void {
  const temporary = join(dirname(file), `.localeops-${randomUUID()}.tmp`);
  try {
    writeFileSync(temporary, content, { flag: 'wx', mode });
    if (mode !== undefined) chmodSync(temporary, mode);
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}

export function writeInside(root: string, path: string, bytes: Uint8Array): void {
  attempt('written', path, () => {
    const file = locate(root, path);
    mkdirSync(dirname(file), { recursive: true });
    replaceFile(file, bytes, statSync(file, { throwIfNoEntry: false })?.mode);
  });
}
