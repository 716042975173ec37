import { pathToFileURL } from 'node:url';
import { GIT_ENV } from './repo.js';

let runs = 0;
let previous = Promise.resolve();

async function run(args, { cwd, env } = {}) {
  const { argv, env: outerEnv, stdout, stderr } = process;
  const outer = { cwd: process.cwd(), listeners: stdout.listeners('error'), out: stdout.write, err: stderr.write };
  const printed = { stdout: '', stderr: '' };
  const capture = (stream) => (text) => {
    printed[stream] += text;
    return true;
  };
  if (cwd) process.chdir(cwd);
  process.argv = [process.execPath, process.env.LOCALEOPS_TEST_CLI, ...args];
  process.env = { ...GIT_ENV, NO_COLOR: '1', ...env };
  stdout.write = capture('stdout');
  stderr.write = capture('stderr');
  try {
    // With a new query the entry file runs again, and all that it imports stays loaded.
    await import(/* @vite-ignore */ `${pathToFileURL(process.argv[1])}?run=${++runs}`);
    return { code: process.exitCode ?? 0, ...printed, json: () => JSON.parse(printed.stdout) };
  } finally {
    Object.assign(process, { argv, env: outerEnv, exitCode: undefined });
    process.chdir(outer.cwd);
    stdout.write = outer.out;
    stderr.write = outer.err;
    for (const listener of stdout.listeners('error')) {
      if (!outer.listeners.includes(listener)) stdout.off('error', listener);
    }
  }
}

/**
 * Runs the built command inside the test's own process, which is many times cheaper than `cli` in ./cli.js. Commands
 * take turns. Use that one for servers, signals, stdin, the home folder, and commands that must run together.
 */
export function cli(args, options) {
  const result = previous.then(() => run(args, options));
  previous = result.catch(() => {});
  return result;
}
