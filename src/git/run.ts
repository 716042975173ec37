import { simpleGit } from 'simple-git';
import { UserError } from '../catalog/errors.ts';

const SILENCE_LIMIT_MS = 120_000;
/** The exit code with which Git gives up. */
export const FATAL = 128;

/** What Git needs to run. The rest of the environment stays out: it holds secrets, and `GIT_DIR` would redirect Git. */
const INHERITED = [
  'PATH',
  'HOME',
  'XDG_CONFIG_HOME',
  'TMPDIR',
  'SystemRoot',
  'USERPROFILE',
  'GIT_CONFIG_GLOBAL',
  'GIT_CONFIG_NOSYSTEM',
];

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
}

/** A repository's folder. A partial clone comes with the Git settings that let any command reach its remote. */
export type GitDir =
  | string
  | {
      dir: string;
      /** The folder is the repository itself. Were it damaged, Git would otherwise work on one further up. */
      isBare?: boolean;
      settings?(): Promise<Readonly<Record<string, string>>>;
    };

/** In the environment, a token is in no URL, argument or file. */
function settingsEnv(settings: Readonly<Record<string, string>>): Record<string, string> {
  const pairs = Object.entries(settings).flatMap(([key, value], at) => [
    [`GIT_CONFIG_KEY_${at}`, key],
    [`GIT_CONFIG_VALUE_${at}`, value],
  ]);
  return { GIT_CONFIG_COUNT: String(pairs.length / 2), ...Object.fromEntries(pairs) };
}

/** Runs one Git command. */
export async function git(place: GitDir, args: readonly string[], options: GitOptions = {}): Promise<GitOutput> {
  const { dir, isBare, settings: settingsNow } = typeof place === 'string' ? { dir: place } : place;
  const settings = await settingsNow?.();
  const env: Record<string, string> = { LC_ALL: 'C', GIT_TERMINAL_PROMPT: '0', ...options.env };
  if (isBare) env.GIT_DIR = '.';
  if (settings) Object.assign(env, settingsEnv(settings));
  for (const name of INHERITED) {
    const value = process.env[name];
    if (value !== undefined) env[name] ??= value;
  }
  let result: { exitCode: number; stdOut: Buffer[]; stdErr: Buffer[] } | undefined;
  const client = simpleGit({
    baseDir: dir,
    allowEnvironment: Object.keys(env),
    allowConfig: Object.keys(settings ?? {}),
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
  if (code !== 0 && !options.allow?.includes(code)) {
    throw new UserError('failed', `git ${command} failed in ${dir}: ${Buffer.concat(stdErr).toString().trim()}`);
  }
  const bytes = Buffer.concat(stdOut);
  return {
    code,
    bytes,
    get text() {
      return bytes.toString();
    },
  };
}
