import { simpleGit } from 'simple-git';
import { UserError } from '../catalog/errors.ts';
import { gitEnvironment, type Settings } from './environment.ts';

const SILENCE_LIMIT_MS = 120_000;
/** The exit code with which Git gives up. */
export const FATAL = 128;

export interface GitOptions {
  input?: string | Buffer;
  /** Exit codes that are answers, not failures. */
  allow?: readonly number[];
  env?: Readonly<Record<string, string>>;
}

export interface GitOutput {
  code: number;
  bytes: Buffer;
  text: string;
  /** What Git wrote to stderr. */
  complaint: string;
}

/** A repository's folder. A partial clone comes with the Git settings that let any command reach its remote. */
export type GitDir =
  | string
  | {
      dir: string;
      /** The folder is the repository itself. Were it damaged, Git would otherwise work on one further up. */
      isBare?: boolean;
      settings?(): Promise<Settings>;
    };

/** Runs one Git command. */
export async function git(place: GitDir, args: readonly string[], options: GitOptions = {}): Promise<GitOutput> {
  const { dir, isBare, settings: settingsNow } = typeof place === 'string' ? { dir: place } : place;
  const { env, settingNames } = gitEnvironment(dir, await settingsNow?.());
  Object.assign(env, options.env, isBare && { GIT_DIR: '.' });
  let result: { exitCode: number; stdOut: Buffer[]; stdErr: Buffer[] } | undefined;
  const client = simpleGit({
    baseDir: dir,
    allowEnvironment: Object.keys(env),
    allowConfig: settingNames,
    completion: { onClose: true, onExit: false },
    timeout: { block: SILENCE_LIMIT_MS },
    input: () => options.input,
    errors(error, outcome) {
      result = outcome;
      return outcome.exitCode < 0 ? error : undefined;
    },
  }).env(env);
  // simple-git sleeps for 50 ms after a command that printed nothing. An empty chunk counts as output.
  client.outputHandler((_binary, _stdout, stderr) => stderr.once('end', () => stderr.emit('data', Buffer.alloc(0))));

  const [command, ...rest] = args;
  try {
    // `raw` would decode the output, which for file contents is wasted work.
    await (command === 'cat-file' ? client.binaryCatFile(rest) : client.raw([...args]));
  } catch (error) {
    throw new UserError('failed', `git ${command} could not run in ${dir}: ${String(error).split('\n')[0]}`);
  }
  const { exitCode: code = 0, stdOut = [], stdErr = [] } = result ?? {};
  // Git repeats a proxy's address, with its password, when it cannot use it.
  const complaint = Buffer.concat(stdErr)
    .toString()
    .trim()
    .replace(/(?<=\/\/|')[^\s'/:]+:[^\s']*@/g, '');
  if (code !== 0 && !options.allow?.includes(code)) {
    throw new UserError('failed', `git ${command} failed in ${dir}: ${complaint}`);
  }
  const bytes = Buffer.concat(stdOut);
  return {
    code,
    bytes,
    complaint,
    get text() {
      return bytes.toString();
    },
  };
}

export const folderOf = (place: GitDir): string => (typeof place === 'string' ? place : place.dir);

/** The same repository, with more settings for the commands that run there. */
export function withSettings(place: GitDir, more: Settings): GitDir {
  const given = typeof place === 'string' ? { dir: place } : place;
  return { ...given, settings: async () => ({ ...(await given.settings?.()), ...more }) };
}

/** The error for a folder in which Git found no repository that it would open. `fix` is for when there is none. */
export function noRepository(dir: string, { complaint }: GitOutput, fix: string): UserError {
  const trust = /git config --global --add safe\.directory .*/.exec(complaint)?.[0];
  const message = trust
    ? `${dir} belongs to another user, so Git will not open it. If you trust it, run: ${trust}`
    : `${dir} is not a Git repository. ${fix}`;
  return new UserError('invalid_input', message);
}
