import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { run, serve, succeed } from '../store/contract/backups.js';
import { expectFixture, FIXTURE, fixtureCredentials } from '../store/fixture/expect.js';
import { cli } from '../support/cli.js';
import { config, people } from '../support/loop.js';
import { createRepo, tempDir } from '../support/repo.js';
import { startServer } from '../support/server.js';

function installed() {
  const data = tempDir();
  copyFileSync(FIXTURE, join(data, 'localeops.db'));
  return { data, path: join(data, 'localeops.db') };
}

test("the first version's database opens through the migrations, reads back whole, and can be worked on", async () => {
  const api = await serve(installed(), fixtureCredentials);
  await expectFixture(api);
  const [conflict] = await api.list('/v1/conflicts');
  expect(conflict).toMatchObject({ key: 'title', base: 'Jardin', git: 'Le jardin', hosted: 'Potager' });
  expect(await api.live('de:staging', 'mail')).toEqual({ 'mail/ü.subject': 'Erste' });
  await api.post(`/v1/conflicts/${conflict.id}/resolve`, { action: 'restore' });
  await api.post('/v1/profiles/fr:prod/publish', {});
  expect(await api.live('fr:prod')).toMatchObject({ title: 'Potager', 'cart.add': 'Ajoutez {{plant}}' });
});

test("a newer version's database is refused and left as it is", async () => {
  const place = installed();
  new Database(place.path).exec("insert into __drizzle_migrations (hash, created_at) values ('', 9e12)").close();
  const before = readFileSync(place.path);
  for (const { code, stderr } of [
    await run(place, 'serve', '--port', '0'),
    await run(place, 'backup', join(tempDir(), 'backup.db')),
    await run({ data: tempDir() }, 'restore', place.path),
  ]) {
    expect(code).toBe(1);
    expect(stderr).toContain(`${place.path}: a newer version of LocaleOps wrote it. Upgrade LocaleOps`);
  }
  expect(readFileSync(place.path).equals(before)).toBe(true);
});

test('a damaged store can be restored over, and is kept beside the new one', async () => {
  const place = installed();
  writeFileSync(place.path, 'Damaged '.repeat(100));
  expect((await run(place, 'restore', FIXTURE)).stderr).toContain('has data already');
  const { replaced } = await succeed(place, 'restore', FIXTURE, '--force');
  expect(readFileSync(replaced, 'utf8')).toBe('Damaged '.repeat(100));
  await succeed(place, 'projects', 'create', 'Another');
});

test('a backup never takes the place of the store itself', async () => {
  const place = installed();
  expect(await run(place, 'backup', place.path, '--force')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('is the store itself'),
  });
});

test("dev's own store is found, and restored into another clone, whatever DATABASE_URL says to dev", async () => {
  const files = { 'localeops.yml': config(), 'en.json': { a: 'A' }, 'fr.json': { a: 'Un' } };
  const [repo, other, file] = [createRepo(files), createRepo(files), join(tempDir(), 'backup.db')];
  const env = { DATABASE_URL: 'of another program' };
  const dev = await startServer(['dev', repo.dir], { env });
  await dev.edit('fr:prod', 'a', 'Une');
  await dev.sync();
  expect((await cli(['backup', file], { cwd: repo.dir })).stdout).toBe(
    `Backed up 1 project, 2 profiles and 2 keys from ${repo.dir}/.git/localeops/localeops.db to ${file}.\n`,
  );
  expect((await cli(['restore', file, '--force'], { cwd: repo.dir })).stderr).toContain('is in use');
  expect((await cli(['restore', file, '--dev'], { cwd: other.dir, env })).code).toBe(0);
  expect(await (await startServer(['dev', other.dir])).history('fr:prod', 'a')).toEqual(['Une', 'Un']);
  expect(people(other).proposed('fr.json')).toEqual({ a: 'Une' });
  expect([repo, other].filter(({ dir }) => existsSync(join(dir, '.localeops')))).toEqual([]);
});

test('a DATABASE_URL that cannot be read is a wrong config, and is not repeated', async () => {
  for (const DATABASE_URL of ['mysql://app:sesame@127.0.0.1/x', 'postgres://app:12/sesame@127.0.0.1/x', 'sesame']) {
    const { code, stdout, stderr } = await run({ env: { DATABASE_URL }, data: tempDir() }, 'projects', 'create', 'A');
    expect([code, stderr]).toEqual([2, expect.stringContaining('DATABASE_URL must be a URL such as')]);
    expect(stdout + stderr).not.toContain('sesame');
  }
});
