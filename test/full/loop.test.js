import { expect, test } from 'vitest';
import { cli } from '../support/cli.js';
import { corpusPath, describeCorpus } from '../support/corpus.js';
import { people } from '../support/loop.js';
import { createRepo } from '../support/repo.js';
import { PATIENTLY, startServer } from '../support/server.js';

const PROJECTS = [
  {
    name: 'Excalidraw',
    from: ['excalidraw'],
    profiles: 10,
    sourceKeys: 610,
    target: 'de-DE:prod',
    source: 'packages/excalidraw/locales/en.json',
    add: ['{\n', '{\n  "zNew": "Something new",\n'],
  },
  {
    name: "Mastodon's YAML",
    from: ['mastodon', 'config'],
    profiles: 106,
    target: 'de:prod',
    source: 'locales/en.yml',
    add: ['en:\n', 'en:\n  zNew: Something new\n'],
  },
];

describeCorpus('dev on real projects', () => {
  test.each(PROJECTS)(
    '$name: a new key is proposed, and live only after the merge',
    async ({ from, profiles, sourceKeys, target, source, add }) => {
      const repo = createRepo({}, { from: corpusPath(...from) });
      const { diff, head, merge } = people(repo);
      await cli(['init'], { cwd: repo.dir });
      repo.commit({ 'localeops.yml': `${repo.read('localeops.yml')}translate: { provider: pseudo, backfill: 0 }\n` });
      const dev = await startServer(['dev', repo.dir]);
      expect((await dev.get('/v1/profiles')).meta.total).toBe(profiles);
      if (sourceKeys) expect((await dev.get('/v1/coverage?source=en:prod')).sourceKeyCount).toBe(sourceKeys);

      repo.commit({ [source]: repo.read(source).replace(...add) });
      await expect.poll(head, PATIENTLY).toBeDefined();
      expect(diff().filter((line) => /^\+.*zNew.*⟦/.test(line))).toHaveLength(profiles - 1);
      const [{ key, chunk }] = await dev.list('/v1/profiles/en:prod/keys?q=zNew');
      expect(await dev.live(target, chunk)).not.toHaveProperty([key]);
      merge('squash');
      await dev.sync();
      expect((await dev.live(target, chunk))[key]).toMatch(/^⟦.*⟧$/);

      await dev.edit(target, key, 'Etwas Neues');
      await dev.sync();
      expect(diff()).toEqual([expect.stringMatching(/^-.*⟦/), expect.stringMatching(/^\+.*Etwas Neues/)]);
    },
  );
});
