import { expect, test } from 'vitest';
import { tempDir } from '../support/repo.js';
import { startServer } from '../support/server.js';
import { hosted, plainStore, project, reasons, transfers } from '../support/transfer.js';

const contents = ({ profiles, drafts }) => ({
  drafts,
  profiles: profiles.map(({ name, chunks, keys }) => ({ name, chunks, keys })),
});

test('an export rebuilds a plain store with the same hosted values, live values and drafts', async () => {
  const api = await plainStore();
  const from = transfers(project().dir, api);
  await from.push();
  await api.post('/v1/profiles/en:prod/chunks', { name: 'empty' });
  await api.post('/v1/profiles/en:prod/keys', { key: 'subject', value: 'Hi', chunk: 'mail', description: 'A title' });
  for (const profile of ['en:prod', 'fr:prod']) await api.post(`/v1/profiles/${profile}/publish`, {});
  await api.edit('fr:prod', 'hello', 'Pas relu {{name}}');
  await api.ok('DELETE', api.keyPath('fr:prod', 'bye'));
  await api.draft('fr:prod', { subject: 'Coucou' });
  const archive = await from.save();
  expect(JSON.stringify(archive)).not.toMatch(/i18n_(at|pk)_/);

  const other = await plainStore();
  const to = transfers(tempDir(), other);
  expect(await to.load({ archive })).toMatchObject({ published: ['en:prod', 'fr:prod'], drafts: 1, skipped: [] });
  expect(contents(await to.save())).toEqual(contents(archive));
  expect(await other.live('fr:prod')).toEqual({ hello: 'Salut {{name}}', bye: 'Ciao' });
  expect(await to.load({ archive })).toEqual({
    newProfiles: [],
    keys: 0,
    published: [],
    drafts: 0,
    history: 0,
    skipped: [],
  });

  await other.edit('fr:prod', 'hello', 'Depuis {{name}}');
  expect(reasons(await to.load({ archive }))).toEqual({ hello: 'conflict' });
  expect(await hosted(other, 'fr:prod')).toEqual({ hello: 'Depuis {{name}}' });
});

test('beside the same repository, an export brings back edits and hotfixes, and leaves the rest to Git', async () => {
  const repo = project();
  const api = await startServer(['dev', repo.dir]);
  await api.edit('fr:prod', 'bye', 'Adieu');
  await api.post('/v1/profiles/fr:prod/publish', {});
  await api.edit('fr:prod', 'hello', 'Pas relu {{name}}');
  const archive = await transfers(repo.dir, api).save();

  const moved = project({ 'en.json': { hello: 'Hi {{name}}', bye: 'Bye' } });
  const other = await startServer(['dev', moved.dir]);
  expect(await transfers(moved.dir, other).load({ archive })).toMatchObject({ keys: 2, skipped: [] });
  expect(await other.live('fr:prod')).toEqual({ hello: 'Salut {{name}}', bye: 'Adieu' });
  expect((await hosted(other, 'en:prod')).hello).toBe('Hi {{name}}');
  await other.sync();
  expect(moved.git('show', 'localeops/main:fr.json')).toContain('Pas relu');
});
