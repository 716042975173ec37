import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../../support/cli.js';
import { tempDir } from '../../support/repo.js';
import { startServer } from '../../support/server.js';
import { apiClient } from '../../support/service.js';
import { expectFixture, FIXTURE, fixtureCredentials } from '../fixture/expect.js';

/** Runs a command on the store at a place. */
export const run = ({ env, data }, ...args) => cli([...args, '--data', data, '--json'], { env });

export async function succeed(place, ...args) {
  const { code, stderr, json } = await run(place, ...args);
  expect(code, stderr).toBe(0);
  return json();
}

export async function serve({ env, data }, credentials) {
  const server = await startServer(['serve', '--data', data], { env });
  return { ...server, ...apiClient(fetch, { url: server.url, ...credentials }) };
}

const refusal = async (...args) => {
  const { code, stderr } = await run(...args);
  expect(code).not.toBe(0);
  return stderr;
};

export function backupsContract(newPlace) {
  test("the first version's database is restored, backed up and restored again, with nothing lost", async () => {
    const [first, second, file] = [await newPlace(), await newPlace(), join(tempDir(), 'backup.db')];
    const { projects, profiles, keys } = await succeed(first, 'restore', FIXTURE);
    expect(await succeed(first, 'backup', file)).toMatchObject({ projects, profiles, keys });
    await succeed(second, 'restore', file);
    await expectFixture(await serve(second, fixtureCredentials));
  });

  test('a backup made during writes is private, and holds each acknowledged write and no part of another', async () => {
    const [place, restored, folder] = [await newPlace(), await newPlace(), tempDir()];
    const project = await succeed(place, 'projects', 'create', 'Shop');
    const api = await serve({ ...place, env: { ...place.env, LOCALEOPS_RATE_LIMIT: '1000000' } }, project);
    await api.post('/v1/profiles', { name: 'fr:prod' });
    let round = 0;
    const write = () => {
      round++;
      const keys = Array.from({ length: 20 }, (_, index) => ({ key: `k${index}`, value: String(round) }));
      return api.post('/v1/profiles/fr:prod/keys/bulk', { keys, upsert: true });
    };
    await write();
    let isDone = false;
    const backup = succeed(place, 'backup', join(folder, 'backup.db')).finally(() => (isDone = true));
    while (!isDone) await write();
    expect(await backup).toMatchObject({ projects: 1, profiles: 1, keys: 20 });
    expect(readdirSync(folder)).toEqual(['backup.db']);
    expect(statSync(join(folder, 'backup.db')).mode & 0o777).toBe(0o600);

    await succeed(restored, 'restore', join(folder, 'backup.db'));
    const copy = await serve(restored, project);
    const [value, ...others] = new Set((await copy.list('/v1/profiles/fr:prod/keys')).map((key) => key.value));
    expect(others).toEqual([]);
    expect((await copy.get('/v1/profiles/fr:prod/keys/k19/history')).meta.total).toBe(Number(value));
  });

  test('flags come back from a backup with their text, releases, kills, phases, waiting edits and events', async () => {
    const [place, restored, file] = [await newPlace(), await newPlace(), join(tempDir(), 'backup.db')];
    const project = await succeed(place, 'projects', 'create', 'Shop');
    const api = await serve(place, project);
    const text =
      '# Für alle 🚀\r\nconfigs:\r\n  banner: { value: { z: "\\0", a: 1 } }\r\ngates:\r\n  beta: { rollout: 100 }\r\n';
    await api.post('/v1/flags/file', { text });
    await api.post('/v1/experiments', { name: 'color', success_event: 'buy' });
    await api.post('/v1/experiments/color/start');
    await api.post('/v1/gates/beta/kill');
    const seen = { event_name: 'Experiment Viewed', properties_json: { experimentId: 'color', variationId: 'test' } };
    await api.post(`/cdn/track?client_key=${api.publicKey}`, [{ ...seen, device_id: 'ada' }]);
    const editor = apiClient(fetch, { url: api.url, ...(await api.post('/v1/tokens', { scopes: ['write'] })) });
    await editor.post('/v1/gates', { name: 'waiting' });

    const paths = ['/v1/flags', '/v1/flags/export', '/v1/flags/releases', `/cdn/api/features/${api.publicKey}`];
    const before = await Promise.all(paths.map(api.get));
    expect(before[1].environments[0].text).toContain('# Für alle 🚀\r\n');
    expect(before[3].features).toMatchObject({ beta: { defaultValue: false }, banner: { defaultValue: { z: '\0' } } });
    await succeed(place, 'backup', file);
    await succeed(restored, 'restore', file);
    const copy = await serve(restored, project);
    expect(await Promise.all(paths.map(copy.get))).toEqual(before);
    const { groups } = await copy.get('/v1/experiments/color/results?refresh=1');
    expect(groups.map(({ users }) => users)).toEqual([0, 1]);
    expect((await copy.post('/v1/flags/publish')).changes).toMatchObject([{ name: 'waiting' }]);
    expect((await copy.post('/v1/flags/rollback')).changes).toMatchObject([{ name: 'waiting', message: 'Removed' }]);
  });

  test('a backup replaces a file only when told to, and makes no store where there is none', async () => {
    const [place, file] = [await newPlace(), join(tempDir(), 'backup.db')];
    expect(await refusal(place, 'backup', file)).toMatch(/no (LocaleOps )?store/);
    expect(existsSync(file)).toBe(false);
    await succeed(place, 'restore', FIXTURE);
    writeFileSync(file, 'Precious', { mode: 0o644 });
    expect(await refusal(place, 'backup', file)).toContain('exists already. Give another name, or --force');
    expect(readFileSync(file, 'utf8')).toBe('Precious');
    await succeed(place, 'backup', file, '--force');
    expect([readFileSync(file, 'latin1').slice(0, 6), statSync(file).mode & 0o777]).toEqual(['SQLite', 0o600]);
  });

  test('restoring replaces data only when told to, never a store in use, and never with a damaged file', async () => {
    const [place, file] = [await newPlace(), join(tempDir(), 'backup.db')];
    const project = await succeed(place, 'projects', 'create', 'Shop');
    expect(await refusal(place, 'restore', FIXTURE)).toContain('has data already. Give --force');
    for (const content of ['', 'Not a database', readFileSync(FIXTURE).subarray(0, 40_000)]) {
      writeFileSync(file, content);
      expect(await refusal(place, 'restore', file, '--force')).toContain(`Cannot copy ${file}`);
    }
    const api = await serve(place, project);
    expect(await refusal(place, 'restore', FIXTURE, '--force')).toContain('is in use. Stop every server');
    await api.post('/v1/profiles', { name: 'fr:prod' });
    await api.stop('SIGKILL');

    await succeed(place, 'restore', FIXTURE, '--force');
    const replaced = await serve(place, project);
    expect((await replaced.request('GET', '/v1/profiles')).status).toBe(401);
    await expectFixture(apiClient(fetch, { url: replaced.url, ...fixtureCredentials }));
  });
}
