import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { root } from '../scripts/bundle.mjs';

export const gitIn =
  (dir) =>
  (...args) =>
    execFileSync('git', ['-c', 'user.name=Bench', '-c', 'user.email=bench@example.com', ...args], {
      cwd: dir,
      encoding: 'utf8',
    });

export function commitAll(dir) {
  const git = gitIn(dir);
  git('init', '-q', '-b', 'main');
  git('config', 'gc.auto', '0');
  git('add', '.');
  git('commit', '-q', '-m', 'Add strings');
}

/** Makes `dir` a project as users have it: configured by `init`, and committed. `from` is copied in first. */
export function setUp(cli, dir, { from, to = '.' } = {}) {
  if (from) cpSync(from, join(dir, to), { recursive: true });
  execFileSync('chmod', ['-R', 'u+w', dir]);
  execFileSync(process.execPath, [cli, 'init'], { cwd: dir });
  commitAll(dir);
}

/** Runs `localeops ...args` as a server while `work` runs. Returns what `work` does, and the server's peak memory. */
export async function withServer(cli, args, work, env = {}) {
  const preload = ['--require', join(root, 'bench/support-usage.cjs')];
  const port = args.includes('--port') ? [] : ['--port', '0'];
  const child = spawn(process.execPath, [...preload, cli, ...args, ...port, '--json'], {
    env: { PATH: process.env.PATH, ...env },
    stdio: ['ignore', 'pipe', 'ignore', 'pipe'],
  });
  const usage = child.stdio[3].toArray();
  try {
    const [line] = await once(createInterface({ input: child.stdout }), 'line');
    const started = JSON.parse(line);
    if (started.error) throw new Error(started.error.message);
    const api = async (method, path, body, token = started.token) => {
      const response = await fetch(started.url + path, {
        method,
        headers: { authorization: `Bearer ${token}` },
        body: body && JSON.stringify(body),
      });
      if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
      return response.json();
    };
    const result = await work({ ...started, pid: child.pid, api });
    child.kill();
    return { ...result, mebibytes: JSON.parse(Buffer.concat(await usage)).maxRSS / 1024 };
  } finally {
    child.kill();
  }
}

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** A little under what Mastodon's files hold. */
export const MASTODON_STRINGS = 264_000;

/** The time of a server's first pass over Mastodon's 106 locales, from its own record. */
export async function firstPassOf({ api }, strings = MASTODON_STRINGS) {
  const { startedAt, endedAt, created, releases } = (await api('GET', '/v1/syncs')).data.at(-1);
  if (created < strings || releases.length !== 106) throw new Error(`The first pass read ${created} strings.`);
  return { ms: Date.parse(endedAt) - Date.parse(startedAt) };
}
