import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { spawnCli } from './cli.js';
import { apiClient } from './service.js';

/** Starts the built `dev` or `serve` on a free port. It is stopped when the running test ends. */
export async function startServer(args, options) {
  const child = spawnCli([...args, '--port', '0', '--json'], options);
  const exited = once(child, 'close');
  let log = '';
  child.stderr.setEncoding('utf8').on('data', (text) => (log += text));
  const stop = async (signal = 'SIGTERM') => {
    child.kill(signal);
    return (await exited)[0];
  };
  onTestFinished(() => stop('SIGKILL'));
  const [line] = await Promise.race([once(createInterface({ input: child.stdout }), 'line'), exited.then(() => [])]);
  const started = JSON.parse(line ?? '{}');
  if (!started.url) throw new Error(`The server did not start: ${log}`);
  /** `serve`'s whole log lines. */
  const lines = () =>
    log
      .split('\n')
      .slice(0, -1)
      .map((text) => JSON.parse(text));
  const problems = () => lines().filter(({ level }) => level === 'error');
  return { ...apiClient(fetch, started), started, pid: child.pid, stop, log: () => log, lines, problems };
}

/** Options for `expect.poll` that leave room for a busy machine. */
export const PATIENTLY = { timeout: 60_000, interval: 100 };
