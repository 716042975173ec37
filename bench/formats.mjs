import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { corpusPath, goal, median, RUNS, sideBySide, withTempDir } from './support.mjs';
import { setUp } from './support-service.mjs';

const LOCALES = ['en', 'de', 'fr', 'pl'];
const PO_HEADER = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n';

const perLocale = (pathOf, write) => (strings) =>
  Object.fromEntries(LOCALES.map((locale) => [pathOf(locale), write(strings[locale], locale)]));
const each = (pairs, write) => pairs.map(([key, text]) => write(key, text)).join('');

/** Without Xcode's indents, which would put the larger one over the size limit. */
function stringCatalog(byLocale) {
  const strings = {};
  for (const [locale, pairs] of Object.entries(byLocale)) {
    for (const [key, value] of pairs) {
      strings[key] ??= { localizations: {} };
      strings[key].localizations[locale] = { stringUnit: { state: 'translated', value } };
    }
  }
  return { 'App/Localizable.xcstrings': JSON.stringify({ sourceLanguage: 'en', strings, version: '1.0' }) };
}

/**
 * A line for each format: its name, its placeholder, and a function that is given each locale's `[key, text]` pairs
 * and gives the files by path. JSON and YAML are in check.mjs.
 */
const FORMATS = [
  [
    'PO',
    '%s',
    perLocale(
      (l) => `po/${l}.po`,
      (pairs) => PO_HEADER + each(pairs, (k, t) => `\n#, c-format\nmsgid "${k}"\nmsgstr "${t}"\n`),
    ),
  ],
  [
    'ARB',
    '{name}',
    perLocale(
      (l) => `l10n/app_${l}.arb`,
      (pairs) => JSON.stringify(Object.fromEntries(pairs), null, 2),
    ),
  ],
  [
    'properties',
    '{0}',
    perLocale(
      (l) => `i18n/messages_${l}.properties`,
      (pairs) => each(pairs, (k, t) => `${k}=${t}\n`),
    ),
  ],
  [
    '.strings',
    '%@',
    perLocale(
      (l) => `App/${l}.lproj/Localizable.strings`,
      (pairs) => each(pairs, (k, t) => `"${k}" = "${t}";\n`),
    ),
  ],
  ['xcstrings', '%@', stringCatalog],
  [
    'Android',
    '%1$s',
    perLocale(
      (l) => `res/values${l === 'en' ? '' : `-${l}`}/strings.xml`,
      (pairs) => `<resources>\n${each(pairs, (k, t) => `    <string name="${k}">${t}</string>\n`)}</resources>\n`,
    ),
  ],
  [
    'XLIFF',
    '<x id="PH"/>',
    perLocale(
      (l) => `locale/messages${l === 'en' ? '' : `.${l}`}.xlf`,
      (pairs, l) => {
        const texts = (t) => (l === 'en' ? `<source>${t}</source>` : `<source>Text</source><target>${t}</target>`);
        const units = each(pairs, (k, t) => `<trans-unit id="${k}">${texts(t)}</trans-unit>\n`);
        return `<xliff version="1.2"><file original="ng2.template"><body>\n${units}</body></file></xliff>\n`;
      },
    ),
  ],
];

const check = (cli, name, cwd) => ({ name, cwd, args: [cli, 'check'], verify: (output) => /^Found /m.test(output) });

/** Gaps and faults are in proportion to the size. */
function generate(cli, dir, [name, placeholder, write], entries) {
  const textOf = (locale, n) =>
    n % 3 || (locale !== 'en' && n % 999 === 0)
      ? `Plain ${locale} text of number ${n}`
      : `Hello ${placeholder}, ${locale} ${n}`;
  const pairsOf = (locale) =>
    Array.from({ length: entries }, (_, n) => [`label${n}`, textOf(locale, n)]).filter(
      (_, n) => locale === 'en' || n % 10,
    );
  for (const [path, text] of Object.entries(write(Object.fromEntries(LOCALES.map((l) => [l, pairsOf(l)]))))) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), text);
  }
  setUp(cli, dir);
  return check(cli, `check, ${entries} entries of ${name}`, dir);
}

function besideMsgfmt(cli, dir) {
  setUp(cli, dir, { from: corpusPath('paperless') });
  const files = readdirSync(dir, { recursive: true }).filter((path) => path.endsWith('.po'));
  const [ours] = sideBySide([check(cli, `check, paperless's ${files.length} PO files`, dir)]);
  const round = () => {
    const start = performance.now();
    for (const file of files) execFileSync('msgfmt', ['-c', '-o', '/dev/null', file], { cwd: dir, stdio: 'ignore' });
    return performance.now() - start;
  };
  const theirs = median(Array.from({ length: RUNS }, round));
  console.log(`${'msgfmt -c on each'.padEnd(44)}${theirs.toFixed(0).padStart(6)} ms`);
  console.log(`  check takes ${(ours.wall / theirs).toFixed(1)} times as long`);
}

export default async function run({ cli }) {
  if (corpusPath()) await withTempDir((dir) => besideMsgfmt(cli, dir));
  else console.log('Skipped the comparison with msgfmt: LOCALEOPS_CORPUS is not set.');
  const only = process.env.BENCH_FORMATS?.split(',');
  for (const format of FORMATS.filter(([name]) => only?.includes(name) ?? true)) {
    await withTempDir((dir) => {
      const [small, large] = sideBySide(
        [5000, 50_000].map((size) => generate(cli, join(dir, `${size}`), format, size)),
      );
      goal(`cost of ten times the entries in ${format[0]}`, large.wall / small.wall, 12);
    });
  }
}
