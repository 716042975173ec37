// A first pass over ten copies of Mastodon in one repository, against one copy.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpusPath, goal, withTempDir } from './support.mjs';
import { commitAll, firstPassOf, MASTODON_STRINGS, withServer } from './support-service.mjs';

const FOLDERS = ['app/javascript/mastodon/locales', 'config/locales'];
const CONFIG = `source: en
files:
  - { path: "{chunk}/{locale}.json", syntax: icu }
  - { path: "{chunk}/{locale}.yml", syntax: rails }
`;

/** Each copy has keys and chunks of its own, and files that end in more blank lines, so that Git shares no blob. */
function multiply(dir, copies) {
  for (const folder of FOLDERS) {
    for (const name of readdirSync(corpusPath('mastodon', folder))) {
      const text = readFileSync(corpusPath('mastodon', folder, name), 'utf8');
      const [extension, locale, family = extension] = name.split('.').reverse();
      for (let copy = 0; copy < copies; copy++) {
        mkdirSync(join(dir, `${family}${copy}`), { recursive: true });
        writeFileSync(join(dir, `${family}${copy}`, `${locale}.${extension}`), text + '\n'.repeat(copy));
      }
    }
  }
  writeFileSync(join(dir, 'localeops.yml'), CONFIG);
  commitAll(dir);
}

const measure = (cli, name, copies) =>
  withTempDir(async (dir) => {
    multiply(dir, copies);
    const result = await withServer(cli, ['dev', dir], (server) => firstPassOf(server, MASTODON_STRINGS * copies));
    const stored = statSync(join(dir, '.git/localeops/localeops.db')).size / 2 ** 20;
    const cell = (value, unit) => `${value.toFixed(0).padStart(8)} ${unit}`;
    console.log(name.padEnd(24) + cell(result.ms, 'ms') + cell(result.mebibytes, 'MiB') + cell(stored, 'MiB stored'));
    return result;
  });

export default async function run({ cli }) {
  if (!corpusPath()) return console.log('Skipped: LOCALEOPS_CORPUS is not set.');
  const small = await measure(cli, 'Mastodon', 1);
  const large = await measure(cli, 'Ten times Mastodon', 10);
  goal('time of ten times the strings', large.ms / small.ms, 12);
  goal('memory of ten times the strings', large.mebibytes / small.mebibytes, 10);
}
