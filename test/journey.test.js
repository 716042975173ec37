import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { common } from '../scripts/bundle.mjs';
import { fetchLabels } from '../sdk/src/index.ts';
import { startRepository } from './support/action.js';
import { config, PSEUDO } from './support/loop.js';
import { createRepo, tempDir } from './support/repo.js';
import { PATIENTLY, startServer } from './support/server.js';

const en = { save: 'Save', water: 'Water {{plant}}' };
const files = { 'en.json': en, 'fr.json': { save: 'Enregistrer' } };

test("the Action proposes what is missing, keeps a reviewer's wording, and rests after the merge", async () => {
  const outfile = join(tempDir(), 'action.mjs');
  await build({ ...common, entryPoints: ['src/action/main.ts'], outfile });
  const { repo, step, pull, proposed } = await startRepository(
    { ...files, 'localeops.yml': PSEUDO },
    { inputs: { command: 'translate' }, options: { node: process.execPath, main: outfile } },
  );
  expect((await step()).outputs.changed).toBe('true');
  expect(proposed('fr.json')).toEqual({ save: 'Enregistrer', water: expect.stringMatching(/^⟦.*\{\{plant\}\}/) });

  const reviewed = { save: 'Enregistrer', water: 'Arrosez {{plant}}' };
  pull().push({ 'fr.json': reviewed });
  pull().merge('squash');
  expect((await step()).result.proposal).toBeNull();
  expect([JSON.parse(repo.read('fr.json')), repo.pulls('open')]).toEqual([reviewed, []]);
});

test('an edit reaches an app through the SDK when its proposal is merged, and not before', async () => {
  const fr = { save: 'Enregistrer', water: 'Mouillez {{plant}}' };
  const repo = createRepo({ ...files, 'fr.json': fr, 'localeops.yml': config('    syntax: i18next\n') });
  const server = await startServer(['dev', repo.dir]);
  const options = { url: server.url, i18nKey: server.publicKey, profile: 'fr:prod', timeout: 60_000 };
  const shown = async () => (await fetchLabels(options)).t('water', { plant: 'la menthe' });

  await server.edit('fr:prod', 'water', 'Arrosez {{plant}}');
  await server.sync();
  expect(await shown()).toBe('Mouillez la menthe');
  repo.git('merge', '-q', 'localeops/main');
  await expect.poll(shown, PATIENTLY).toBe('Arrosez la menthe');
});
