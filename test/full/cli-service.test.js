import { existsSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { root } from '../../scripts/bundle.mjs';
import { cli } from '../support/cli.js';
import { config, people } from '../support/loop.js';
import { createRepo, tempDir } from '../support/repo.js';
import { PATIENTLY, startServer } from '../support/server.js';
import { apiClient } from '../support/service.js';

const example = () => createRepo({}, { from: join(root, 'locales.example') });

describe('dev', () => {
  test('runs a whole turn on the example by itself, and keeps its data over a restart', async () => {
    const repo = example();
    const { merge, head, diff } = people(repo);
    const dev = await startServer(['dev', repo.dir]);
    expect(dev.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    expect(existsSync(join(repo.dir, '.git/localeops/localeops.db'))).toBe(true);
    expect(repo.git('status', '--porcelain')).toBe('');
    expect(await dev.live('fr:prod')).not.toHaveProperty(['ride.report']);

    merge();
    await expect.poll(() => dev.live('fr:prod'), PATIENTLY).toHaveProperty(['ride.report'], '⟦Ŕéþóŕţ á þŕóƀĺéɱ⟧');
    await expect.poll(head, PATIENTLY).toBeUndefined();
    await dev.edit('fr:prod', 'mail.receipt.total', 'Montant : %{amount}');
    await expect.poll(head, PATIENTLY).toBeDefined();
    expect(diff()).toEqual([
      '-    total: "Total : %{amount}" # French puts a space before the colon.',
      '+    total: "Montant : %{amount}" # French puts a space before the colon.',
    ]);

    const proposal = head();
    expect(await dev.stop()).toBe(0);
    const again = await startServer(['dev'], { cwd: join(repo.dir, 'web') });
    expect([again.publicKey, head()]).toEqual([dev.publicKey, proposal]);
    expect((await again.key('fr:prod', 'mail.receipt.total')).value).toBe('Montant : %{amount}');
  });

  test('keeps to the branch that it started on, waits while the proposal is checked out, and outlives a bad config', async () => {
    const repo = example();
    const dev = await startServer(['dev', repo.dir]);
    repo.git('checkout', '-q', 'localeops/main');
    await dev.edit('fr:prod', 'nav.map', 'Plan');
    await expect.poll(dev.log, PATIENTLY).toContain('checked out');
    repo.git('checkout', '-q', '-b', 'feature', 'main');
    repo.commit({ 'web/fr.json': {} });
    await expect.poll(() => people(repo).proposed('web/fr.json').nav.map, PATIENTLY).toBe('Plan');

    repo.git('checkout', '-q', 'main');
    repo.commit({ 'localeops.yml': 'sorce: en\n' });
    await expect.poll(dev.log, PATIENTLY).toContain('localeops.yml:1');
    expect((await dev.live('fr:prod'))['nav.map']).toBe('Carte');
  });

  test.each([
    ['no repository', () => tempDir(), /not a Git repository/],
    ['no config', () => createRepo({ 'en.json': {} }).dir, /no localeops\.yml.*commit/],
    [
      'a bad config',
      () => createRepo({ 'localeops.yml': config('pubish: x\n'), 'en.json': {} }).dir,
      /localeops\.yml:4.*publish/,
    ],
  ])('exits 2 with the cause when there is %s', async (_, folder, message) => {
    expect(await cli(['dev', folder(), '--port', '0'])).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});

describe('serve', () => {
  test('serves a project that was created while it runs, and says when its port is taken', async () => {
    const data = tempDir();
    const { url, stop } = await startServer(['serve', '--data', data]);
    const project = (await cli(['projects', 'create', 'Shop', '--data', data, '--repo-id', '7', '--json'])).json();
    expect(project).toMatchObject({
      token: expect.stringMatching(/^i18n_at_/),
      publicKey: expect.stringMatching(/^i18n_pk_/),
    });
    expect((await apiClient(fetch, { ...project, url }).get('/v1/whoami')).project).toBe(project.id);
    expect(await cli(['projects', 'create', 'Twin', '--data', data, '--repo-id', '7'])).toMatchObject({ code: 1 });
    expect(await cli(['serve', '--data', data, '--port', new URL(url).port])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('in use'),
    });
    expect(await stop()).toBe(0);
  });

  test('refuses a database from a newer version', async () => {
    const data = tempDir();
    await cli(['projects', 'create', 'Shop', '--data', data]);
    const db = new Database(join(data, 'localeops.db'));
    db.exec("insert into __drizzle_migrations (hash, created_at) values ('future', 9000000000000)");
    db.close();
    expect(await cli(['serve', '--data', data, '--port', '0'])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('newer version'),
    });
  });
});
