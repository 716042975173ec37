import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, UserError } from '../../catalog/errors.ts';

function privateFolderIn(parent: string): string {
  try {
    return mkdtempSync(join(parent, '.localeops-partial-'));
  } catch (error) {
    throw new UserError('failed', `Cannot write in ${parent}: ${messageOf(error)}.`);
  }
}

/** Gives `work` a path for a database that is not yet whole, in a folder that only this user can open. */
export async function withScratch<Result>(parent: string, work: (path: string) => Promise<Result>): Promise<Result> {
  const folder = privateFolderIn(parent);
  try {
    return await work(join(folder, 'copy.db'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
