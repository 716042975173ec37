import { chmodSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { UserError } from '../catalog/errors.ts';
import type { Env } from '../catalog/limits.ts';
import { replaceFile } from '../git/worktree/disk.ts';

const loginSchema = z.object({ version: z.literal(1), server: z.string(), token: z.string() });

export type Login = Omit<z.output<typeof loginSchema>, 'version'>;

export const loginPath = (env: Env): string =>
  join(env.XDG_CONFIG_HOME || join(env.HOME || homedir(), '.config'), 'localeops', 'login.json');

export function readLogin(env: Env): Login | undefined {
  const path = loginPath(env);
  try {
    return loginSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    // The cause is left out, since a parser's message may quote the token.
    throw new UserError('invalid_config', `${path} cannot be read. Run localeops logout, and sign in again.`);
  }
}

export function saveLogin(env: Env, login: Login): void {
  const path = loginPath(env);
  mkdirSync(dirname(path), { recursive: true });
  chmodSync(dirname(path), 0o700);
  replaceFile(path, `${JSON.stringify({ version: 1, ...login })}\n`, 0o600);
}

/** Tells whether a login was saved. */
export function forgetLogin(env: Env): boolean {
  const wasSaved = existsSync(loginPath(env));
  rmSync(loginPath(env), { force: true });
  return wasSaved;
}
