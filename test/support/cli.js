import { spawn } from 'node:child_process';
import { GIT_ENV } from './repo.js';

/** Starts the built command with none of the developer's own settings or keys. */
export function spawnCli(args, { cwd, env, detached } = {}) {
  return spawn(process.execPath, [process.env.LOCALEOPS_TEST_CLI, ...args], {
    cwd,
    detached,
    env: { ...GIT_ENV, NO_COLOR: '1', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
}

/** Runs the built command to its end. */
export function cli(args, options) {
  const child = spawnCli(args, options);
  let stdout = '';
  let stderr = '';
  child.stdout.setEncoding('utf8').on('data', (text) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (code) => resolve({ code, stdout, stderr, json: () => JSON.parse(stdout) }));
  });
}
