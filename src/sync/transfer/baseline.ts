import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { dataDirOf } from '../../git/local.ts';
import { replaceFile } from '../../git/worktree/disk.ts';
import { findRepository } from '../../git/worktree/root.ts';
import { digest } from '../../store/ids.ts';
import type { Agreed } from './changed-side.ts';

const value = z.string().nullable();

/** A row leaves out the committed value where it is the same. */
const stored = z.object({ version: z.literal(1), keys: z.array(z.tuple([z.string(), value, value.optional()])) });

/** What this folder and each profile last agreed on. Without it, more differences count as conflicts. */
export interface TransferBaseline {
  read(profileId: string): Map<string, Agreed>;
  write(profileId: string, keys: ReadonlyMap<string, Agreed>): void;
}

export async function openBaseline(root: string): Promise<TransferBaseline> {
  const dir = join(findRepository(root) ? await dataDirOf(root) : join(root, '.localeops'), 'transfers');
  const pathOf = (profileId: string) => join(dir, `${digest(`${root} ${profileId}`)}.json`);
  return {
    read(profileId) {
      try {
        const { keys } = stored.parse(JSON.parse(readFileSync(pathOf(profileId), 'utf8')));
        return new Map(keys.map(([key, agreed, committed = agreed]) => [key, [agreed, committed]]));
      } catch {
        return new Map();
      }
    },
    write(profileId, agreed) {
      const keys = [...agreed].map(([key, both]) => (both[0] === both[1] ? [key, both[0]] : [key, ...both]));
      mkdirSync(dir, { recursive: true });
      replaceFile(pathOf(profileId), JSON.stringify({ version: 1, keys }));
    },
  };
}
