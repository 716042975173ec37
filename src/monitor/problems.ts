import { UserError } from '../catalog/errors.ts';
import type { Env } from '../catalog/limits.ts';
import { shortened } from '../catalog/wording.ts';

type Sink = (message: string) => void;

let sink: Sink = (message) => console.error(`error: ${message}`);

/** Tells the operator of what went wrong where no request or job will: as a plain line, or in `serve`'s log. */
export const reportProblem: Sink = (message) => sink(message);

export function sendProblemsTo(next: Sink): void {
  sink = next;
}

/** Node's, SQLite's and PostgreSQL's codes. SQLite reports a quota or a cap on file size as a failed write. */
const NO_ROOM = /^(?:ENOSPC|EDQUOT|EFBIG|SQLITE_FULL|SQLITE_IOERR_(?:WRITE|SHMSIZE)|53100)$/;

/** A message may repeat its input, which may be of any size. */
export const LONGEST_ERROR = 2000;

/** The error as a caller may be told of it. Undefined for a fault of LocaleOps itself, which only the log shows. */
export function forCaller(error: unknown): UserError | undefined {
  if (error instanceof UserError) return new UserError(error.code, shortened(error.message, LONGEST_ERROR));
  if (!(error instanceof Error && 'code' in error && NO_ROOM.test(String(error.code)))) return undefined;
  return new UserError(
    'failed',
    "The server's disk is full or refuses writes, so this was not saved. Try again once its operator has made room.",
  );
}

const SHORTEST_SECRET = 8;
const LOOKS_SECRET = /\b(?:i18n_[a-z]{2}_|sk-ant-|gh[a-z]_|github_pat_|eyJ)[\w.-]+|(?<=:\/\/)[^\s/@]+(?=@)/g;

/** An error may repeat its input, and so a secret. */
export function withoutSecrets(text: string, secrets: readonly string[]): string {
  const known = secrets.filter(({ length }) => length >= SHORTEST_SECRET);
  return known.reduce((rest, secret) => rest.replaceAll(secret, '[secret]'), text).replace(LOOKS_SECRET, '[secret]');
}

const SECRET_SETTING = /(?:KEY|SECRET|TOKEN|PASSWORD)(?:\d*$|_(?!PATH$|FILE$))|^DATABASE_URL$/;

/** The values of the settings whose names say that they are secret. */
export const secretSettings = (env: Env): string[] =>
  Object.entries(env).flatMap(([name, value]) => (value && SECRET_SETTING.test(name) ? value.trim() : []));
