import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { stringify } from 'yaml';
import { root } from '../scripts/bundle.mjs';
import { corpusPath, goal, sideBySide, withTempDir } from './support.mjs';
import { setUp } from './support-service.mjs';

const MASTODON_JSON = 'app/javascript/mastodon/locales';
const MASTODON_YAML = 'config/locales';

/** i18n-check aborts on a file that holds an unparsable message, so it is spared these. LocaleOps checks them all. */
const PEER_ABORTS_ON = ['cs', 'de', 'ms', 'nan-TW', 'nl', 'pl', 'ru', 'sk', 'sl', 'ta', 'uk'];

const PARSE_WITH_YAML = `
  const { readdirSync, readFileSync } = require('node:fs');
  const { parseDocument } = require('yaml');
  const dir = process.argv[1];
  for (const file of readdirSync(dir)) parseDocument(readFileSync(dir + '/' + file, 'utf8'));
  console.log('parsed');
`;

function withMastodon(cli, folder, work) {
  return withTempDir((dir) => {
    setUp(cli, dir, { from: corpusPath('mastodon', folder), to: folder });
    work(dir);
  });
}

const check = (cli, name, cwd) => ({ name, cwd, args: [cli, 'check'], verify: (output) => /^Found /m.test(output) });

function againstPeer(cli, dir) {
  const peer = join(root, 'node_modules/@lingual/i18n-check');
  const { bin, version } = JSON.parse(readFileSync(join(peer, 'package.json'), 'utf8'));
  const excluded = PEER_ABORTS_ON.map((locale) => `${MASTODON_JSON}/${locale}.json`);
  const [ours, theirs] = sideBySide([
    check(cli, "check, Mastodon's JSON", dir),
    {
      name: `i18n-check ${version}, less ${excluded.length} files`,
      cwd: dir,
      args: [
        join(peer, bin['i18n-check']),
        '-l',
        MASTODON_JSON,
        '-s',
        'en',
        '-f',
        'icu',
        '-r',
        'summary',
        '-e',
        ...excluded,
      ],
      verify: (output) => output.includes('Done in'),
    },
  ]);
  goal("share of i18n-check's time", ours.wall / theirs.wall, 0.6);
  goal('peak memory in MiB', ours.mebibytes, 100);
}

function againstParser(cli, dir) {
  const [ours, theirs] = sideBySide([
    check(cli, "check, Mastodon's YAML", dir),
    {
      name: 'yaml, parsing only',
      cwd: root,
      args: ['-e', PARSE_WITH_YAML, join(dir, MASTODON_YAML)],
      verify: (output) => output.includes('parsed'),
    },
  ]);
  goal("share of yaml's time", ours.wall / theirs.wall, 0.4);
}

/** Renames one placeholder in one French file, which `--base` must find. */
function afterChange(cli, dir, file) {
  const path = join(dir, file);
  writeFileSync(path, readFileSync(path, 'utf8').replace('{name}', '{nom}'));
  const base = (...options) => ({
    name: ['check --base main', ...options].join(' '),
    cwd: dir,
    args: [cli, 'check', '--base', 'main', ...options],
    verify: (output) => /The source has no %?\{nom\}/.test(output),
  });
  const [whole, change] = sideBySide([check(cli, `check, ${basename(file)} changed`, dir), base(), base('--json')]);
  goal("share of a full check's time", change.wall / whole.wall, 0.5);
}

/** One flat map a locale, the worst shape for a parser, with gaps and faults in proportion to its size. */
function generate(cli, dir, extension, keys) {
  mkdirSync(join(dir, 'locales'), { recursive: true });
  for (const locale of ['en', 'de', 'fr', 'pl']) {
    const strings = {};
    for (let n = 0; n < keys; n++) {
      if (locale !== 'en' && n % 10 === 0) continue;
      const name = locale !== 'en' && n % 999 === 0 ? 'nom' : 'name';
      strings[`screen${n % 97}.label${n}`] =
        n % 3 ? `Plain ${locale} text number ${n}` : `Hello {${name}}, ${locale} ${n}`;
    }
    const text = extension === 'json' ? JSON.stringify(strings, null, 2) : stringify(strings);
    writeFileSync(join(dir, 'locales', `${locale}.${extension}`), text);
  }
  setUp(cli, dir);
  return check(cli, `check, ${keys} keys in 4 ${extension} files`, dir);
}

export default async function run({ cli }) {
  if (corpusPath()) {
    await withMastodon(cli, MASTODON_JSON, (dir) => {
      againstPeer(cli, dir);
      afterChange(cli, dir, `${MASTODON_JSON}/fr.json`);
    });
    await withMastodon(cli, MASTODON_YAML, (dir) => {
      againstParser(cli, dir);
      afterChange(cli, dir, `${MASTODON_YAML}/fr.yml`);
    });
  } else {
    console.log('Skipped the comparisons on Mastodon: LOCALEOPS_CORPUS is not set.');
  }
  for (const extension of ['json', 'yml']) {
    await withTempDir((dir) => {
      const projects = [10_000, 100_000].map((keys) => generate(cli, join(dir, String(keys)), extension, keys));
      const [small, large] = sideBySide(projects);
      goal('cost of ten times the keys', large.wall / small.wall, 12);
    });
  }
}
