import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Env } from '../catalog/limits.ts';

const ROLL_BYTES = 1024 * 1024;

const logPath = (env: Env): string =>
  join(env.XDG_STATE_HOME || join(env.HOME || homedir(), '.local', 'state'), 'localeops', 'mcp.log');

export type LoggedCall = { tool: string; transport: string; outcome: string; ms: number };

/** Appends one call to the log, which keeps one full file behind it. It holds no argument and no answer. */
export function logCall(env: Env, call: LoggedCall): void {
  try {
    const path = logPath(env);
    mkdirSync(dirname(path), { recursive: true });
    if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) >= ROLL_BYTES) renameSync(path, `${path}.1`);
    appendFileSync(path, `${JSON.stringify({ version: 1, time: new Date().toISOString(), ...call })}\n`, {
      mode: 0o600,
    });
  } catch {
    // A home that cannot be written is no reason to fail a call.
  }
}
