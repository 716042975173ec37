import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import pg from 'pg';
import { beforeAll } from 'vitest';
import { tempDir } from './repo.js';

const DEBIAN = '/usr/lib/postgresql';

/** Made up, with signs that a URL has to encode. */
export const PASSWORD = 'sesame/open#1';

/** From Debian's newest version, else from the PATH. */
function program(name) {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  return versions.map((version) => join(DEBIAN, version, 'bin', name)).find(existsSync) ?? name;
}

/** PostgreSQL refuses to run as root. */
function owner() {
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres']));
  return process.getuid() === 0 ? { uid: id('-u'), gid: id('-g') } : {};
}

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Runs one statement on a connection of its own, and gives the rows. */
export async function ask(url, text, values) {
  const client = new pg.Client({ connectionString: url, ssl: false }).on('error', () => {});
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** A new cluster in a temporary folder, on a free loopback port. The caller ends it with `remove`. */
export async function startPostgres() {
  const dir = mkdtempSync(join(tmpdir(), 'localeops-postgres-'));
  const options = { ...owner(), cwd: dir, env: { PATH: process.env.PATH } };
  if (options.uid) chownSync(dir, options.uid, options.gid);
  writeFileSync(join(dir, 'password'), PASSWORD, { mode: 0o644 });
  const init = '-D data -U admin --pwfile password -A scram-sha-256 -E UTF8 --no-locale --no-sync';
  await promisify(execFile)(program('initdb'), init.split(' '), options);
  const port = await freePort();
  const urlOf = (user, database) => `postgres://${user}:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}/${database}`;
  const admin = (text, values) => ask(urlOf('admin', 'postgres'), text, values);
  let running;
  let databases = 0;

  const cluster = {
    admin,
    async start() {
      const args = ['-D', 'data', '-h', '127.0.0.1', '-p', String(port), '-k', ''];
      const child = spawn(program('postgres'), args, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
      running = { child, exited: once(child, 'exit') };
      let log = '';
      child.stderr.on('data', (text) => (log += text));
      while (!(await admin('select').catch(() => undefined))) {
        if (child.exitCode !== null || child.signalCode !== null) throw new Error(`PostgreSQL did not start: ${log}`);
        await sleep(100);
      }
    },
    /** Ends it as a crash does, with no checkpoint, so that the next start has to recover. */
    async crash() {
      running.child.kill('SIGQUIT');
      await running.exited;
    },
    /** The URL of a new database. Its owner is no superuser, and its collation is not by bytes, as on most hosts. */
    async database(settings = "locale_provider icu icu_locale 'en-US'") {
      const name = `test${++databases}`;
      await admin(`create database ${name} owner app template template0 ${settings}`);
      return urlOf('app', name);
    },
    async remove() {
      await cluster.crash();
      rmSync(dir, { recursive: true, force: true });
    },
  };
  await cluster.start();
  await admin(`create role app login password '${PASSWORD}'`);
  return cluster;
}

/** One cluster for the tests of a file. `place()` gives a new database and data folder, as `{ env, data }`. */
export function usePostgres() {
  const postgres = {
    place: async () => ({ env: { DATABASE_URL: await postgres.database() }, data: tempDir() }),
  };
  beforeAll(async () => {
    Object.assign(postgres, await startPostgres());
    return postgres.remove;
  });
  return postgres;
}
