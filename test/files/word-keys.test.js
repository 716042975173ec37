import { expect, test } from 'vitest';
import { cli } from '../support/cli-in-process.js';
import { createRepo } from '../support/repo.js';

test.each([
  [
    { Save: 'Enregistrer', Cancel: 'Annuler' },
    { source: 'en', files: [{ source: 'keys' }] },
  ],
  [{ save: 'Enregistrer', cancel: 'Annuler' }, { source: 'fr' }],
])('a lone French file of %j has the source %j', async (strings, expected) => {
  const { stdout } = await cli(['init', '--json'], { cwd: createRepo({ 'lang/fr.json': strings }).dir });
  expect(JSON.parse(stdout)).toMatchObject(expected);
});
