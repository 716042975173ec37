import { simpleGit } from 'simple-git';
import { UserError } from '../../catalog/errors.ts';

const SILENCE_LIMIT_MS = 120_000;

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

/** Runs one Git command in `dir`. */
export async function git(dir: string, args: readonly string[], options: GitOptions = {}): Promise<GitOutput> {
  const env: Record<string, string> = { LC_ALL: 'C', GIT_TERMINAL_PROMPT: '0', ...options.env };
  for (const name of INHERITED) {
    const value = process.env[name];
    if (value !== undefined) env[name] ??= value;
  }
  let result: { exitCode: number; stdOut: Buffer[]; stdErr: Buffer[] } | undefined;
  const client = simpleGit({
    baseDir: dir,
    allowEnvironment: Object.keys(env),
    completion: { onClose: true, onExit: false },
    timeout: { block: SILENCE_LIMIT_MS },
    input: () => options.input,
    errors(error, outcome) {
      result = outcome;
      return outcome.exitCode < 0 ? error : undefined;
    },
  }).env(env);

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
