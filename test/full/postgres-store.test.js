import { execFileSync } from 'node:child_process';
import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { root } from '../../scripts/bundle.mjs';
import { lockKey } from '../../src/store/postgres/connection.ts';
import { run, serve, succeed } from '../store/contract/backups.js';
import { storeAt } from '../store/contract/index.js';
import { countUp } from '../store/contract/locks.js';
import { projectIn } from '../store/contract/samples.js';
import { expectFixture, FIXTURE, fixtureCredentials } from '../store/fixture/expect.js';
import { ask, usePostgres } from '../support/postgres.js';
import { tempDir } from '../support/repo.js';
import { PATIENTLY } from '../support/server.js';

const postgres = usePostgres();

const note = (value) => ({ put: { notes: [{ name: 'count', value, expiresAt: null }] } });

const LOCKS = `pg_locks where locktype = 'advisory' and (classid::bigint << 32 | objid::bigint) = $1
  and database = (select oid from pg_database where datname = current_database())`;

/** Ends only the connection that holds a lock. */
async function dropHolder({ env }, name) {
  const ended = await ask(env.DATABASE_URL, `select pg_terminate_backend(pid, 60000) from ${LOCKS}`, [lockKey(name)]);
  expect(ended).toHaveLength(1);
}

test.each(['write', 'pass'])('a writer that lost its %s lock commits nothing, and the next one works', async (name) => {
  const place = await postgres.place();
  const project = await projectIn(await storeAt(place));
  const rival = (await storeAt(place)).project('p');
  const stale = project.lock(name, async () => {
    await dropHolder(place, `p.${name}`);
    await rival.lock(name, () => rival.apply(note(10)));
    await (name === 'pass' ? countUp(project) : project.apply(note(1)));
  });
  await expect(stale).rejects.toThrow('the change was not saved');
  await countUp(project);
  expect(await rival.note('count')).toBe(11);
});

test('a lock that is lost during a commit passes on only once that commit can be read', async () => {
  const place = await postgres.place();
  const url = place.env.DATABASE_URL;
  const project = await projectIn(await storeAt(place));
  const rival = (await storeAt(place)).project('p');
  // This makes commits wait for as long as the test holds the lock 1.
  await ask(
    url,
    `create function stall() returns trigger language plpgsql as 'begin perform pg_advisory_xact_lock(1); return null; end';
    create constraint trigger stall after insert on localeops.notes initially deferred for each row execute function stall()`,
  );
  const staller = new pg.Client(url);
  await staller.connect();
  onTestFinished(() => staller.end());
  await staller.query('select pg_advisory_lock(1)');
  const first = countUp(project);
  await expect.poll(() => ask(url, `select from ${LOCKS} and not granted`, [1]), PATIENTLY).toHaveLength(1);
  await dropHolder(place, 'p.write');
  const second = countUp(rival);
  const tries = "select from pg_stat_activity where datname = current_database() and query like 'select case%'";
  await expect.poll(() => ask(url, tries), PATIENTLY).toHaveLength(1);
  await staller.query('select pg_advisory_unlock(1)');
  await Promise.all([first, second]);
  expect(await rival.note('count')).toBe(2);
});

test('one command moves a SQLite installation that is at rest, and its backup goes back into SQLite', async () => {
  const place = await postgres.place();
  const sqlite = { data: place.data };
  await succeed(sqlite, 'restore', FIXTURE);
  expect((await run(sqlite, 'move-to-postgres')).stderr).toContain('Set DATABASE_URL');
  const old = await serve(sqlite, fixtureCredentials);
  expect((await run(place, 'move-to-postgres')).stderr).toContain('localeops.db is in use');
  await old.stop();
  expect(await succeed(place, 'move-to-postgres')).toMatchObject({ projects: 1, profiles: 4 });
  expect((await run(place, 'move-to-postgres')).stderr).toContain('has data already');

  const [back, file] = [{ data: tempDir() }, join(tempDir(), 'backup.db')];
  await succeed(place, 'backup', file);
  await succeed(back, 'restore', file);
  const moved = await serve({ ...place, data: tempDir() }, fixtureCredentials);
  for (const api of [moved, await serve(back, fixtureCredentials), await serve(sqlite, fixtureCredentials)]) {
    await expectFixture(api);
  }
  await moved.edit('fr:prod', 'title', 'Verger');
  expect((await moved.history('fr:prod', 'title')).slice(0, 2)).toEqual(['Verger', 'Le jardin']);
});

test("a newer version's database is refused", async () => {
  const place = await postgres.place();
  await succeed(place, 'projects', 'create', 'Shop');
  await ask(place.env.DATABASE_URL, "insert into localeops.__drizzle_migrations (hash, created_at) values ('', 9e12)");
  for (const args of [
    ['serve', '--port', '0'],
    ['backup', join(tempDir(), 'b.db')],
    ['restore', FIXTURE, '--force'],
  ]) {
    const { code, stderr } = await run(place, ...args);
    expect([code, stderr]).toEqual([1, expect.stringContaining('a newer version of LocaleOps wrote it. Upgrade')]);
  }
});

test('a database that cannot be used is explained, without the password', async () => {
  const url = await postgres.database();
  for (const [DATABASE_URL, cause] of [
    [url.replace('sesame', 'sesame-wrong'), 'password authentication failed for user "app"'],
    [`${url}-missing`, 'does not exist'],
    [`${url}?sslmode=verify-full`, 'does not support SSL'],
    [await postgres.database("encoding 'LATIN1'"), 'its encoding is LATIN1'],
  ]) {
    const { code, stdout, stderr } = await run({ env: { DATABASE_URL }, data: tempDir() }, 'serve', '--port', '0');
    expect([code, stderr]).toEqual([1, expect.stringContaining(cause)]);
    expect(stderr).toContain('Cannot open the PostgreSQL database that DATABASE_URL names');
    expect(stdout + stderr).not.toContain('sesame');
  }
});

test("both databases' migrations are in step with the schema", () => {
  const copy = tempDir();
  for (const path of ['src/store', 'scripts', 'package.json'])
    cpSync(join(root, path), join(copy, path), { recursive: true });
  for (const path of ['node_modules', 'sdk']) symlinkSync(join(root, path), join(copy, path));
  const output = execFileSync(process.execPath, ['scripts/migrations.mjs'], { cwd: copy, encoding: 'utf8' });
  expect(output.match(/No schema changes/g)).toHaveLength(2);
  const [sqlite, postgresql] = output.match(/\d+ tables/g);
  expect(postgresql).toBe(sqlite);
});
