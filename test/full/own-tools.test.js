// What is written as PO, ARB and properties, given to msgfmt, to Java and to JSON.parse.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { mo } from 'gettext-parser';
import { describe, expect, test } from 'vitest';
import { editLocaleFile } from '../../src/catalog/formats/edit.ts';
import { headerFor } from '../../src/catalog/formats/po/plural-rules.ts';
import { javaSyntax } from '../../src/catalog/syntaxes/java.ts';
import { PO_HEADER } from '../catalog/formats/flat-files.js';
import { anyText } from '../catalog/formats/flat-property.js';
import { file } from '../catalog/formats/support.js';
import { cli } from '../support/cli-in-process.js';
import { corpusPath, describeCorpus } from '../support/corpus.js';
import { createRepo, tempDir } from '../support/repo.js';

const TEXTS = fc.sample(anyText, { seed: 1, numRuns: 300 });

function written(name, bytes) {
  const path = join(tempDir(), name);
  writeFileSync(path, bytes);
  return path;
}

function msgfmt(path, ...flags) {
  const { status, stdout, stderr } = spawnSync('msgfmt', ['-c', ...flags, '-o', '-', path], {
    env: { ...process.env, LC_ALL: 'C' },
  });
  expect(status, `${stderr}`).toBe(0);
  return { report: `${stderr}`, messages: () => mo.parse(stdout).translations[''] };
}

function java(path, ...flags) {
  const output = execFileSync('java', [join(import.meta.dirname, 'Bundles.java'), path, ...flags], {
    encoding: 'utf8',
  });
  const decode = (line) => line.split(' ').map((part) => Buffer.from(part, 'base64').toString());
  return Object.fromEntries(output.split('\n').filter(Boolean).map(decode));
}

describe('msgfmt', () => {
  test('it compiles any text as it was given', () => {
    const source = file('en.po', PO_HEADER() + TEXTS.map((_, n) => `\nmsgid "k${n}"\nmsgstr ""\n`).join(''));
    const edits = TEXTS.map((text, n) => ({ key: `k${n}`, value: `.${text.repeat(1 + (n % 5))}.` }));
    const { bytes } = editLocaleFile(file('fr.po'), source, edits);
    const messages = msgfmt(written('fr.po', bytes)).messages();
    expect(edits.map(({ key }) => ({ key, value: messages[key].msgstr[0] }))).toEqual(edits);
  });

  test('it accepts new files, drafted from a template, in languages of every kind of plural', async () => {
    const locales = 'ar be br cs cy fil fr ga gd he hr is ja lt lv mk mt pl pt-BR ro ru sl tr'.split(' ');
    expect(locales.filter((locale) => !headerFor(locale))).toEqual([]);
    const repo = createRepo({
      'localeops.yml': `source: en\nlocales: [${locales}]\nfiles: [{ path: "po/{locale}.po", source: po/app.pot }]\n`,
      'po/app.pot': `#, fuzzy\n${PO_HEADER('Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;', 'CHARSET')}
#, c-format\nmsgid "One pot"\nmsgid_plural "%lu pots"\nmsgstr[0] ""\nmsgstr[1] ""\n
#, python-format\nmsgctxt "shed"\nmsgid "%(n)d bed"\nmsgid_plural "%(n)d beds"\nmsgstr[0] ""\nmsgstr[1] ""\n
#, python-brace-format\nmsgid "\\nDig {what}\\n"\nmsgstr ""\n
#, c-format\nmsgid "100%% of %s"\nmsgstr ""\n`,
    });
    expect(await cli(['translate', '--provider', 'pseudo'], { cwd: repo.dir })).toMatchObject({ code: 0 });
    for (const locale of locales) {
      const { report } = msgfmt(join(repo.dir, `po/${locale.replace('-', '_')}.po`), '--statistics');
      expect(report, locale).toBe('4 translated messages.\n');
    }
    expect((await cli(['check', '--json'], { cwd: repo.dir })).json().findings).toEqual([]);
  });
});

describe('Java', () => {
  test.each([
    ['UTF-8', Buffer.from('a = é\n')],
    ['escapes', Buffer.from('a \\u00e9\n')],
    ['ISO-8859-1', Buffer.from('a=é\r\n', 'latin1')],
  ])('it reads any key and text as it was given, in %s', (_, start) => {
    const values = Object.fromEntries(TEXTS.map((text, n) => [`${TEXTS.at(-n)}${n}`, text]));
    const edits = Object.entries(values).map(([key, value]) => ({ key, value }));
    const { bytes, refused } = editLocaleFile(file('fr.properties', start), undefined, edits);
    expect(refused).toEqual([]);
    expect(java(written('fr.properties', bytes))).toEqual({ a: 'é', ...values });
  });

  test('MessageFormat throws on what is called broken, and fills the arguments that are found', () => {
    const pieces = ['{0}', '{1}', '{1,number}', "'", "''", '{', '}', 'a', ' ', '{0,choice,0#no|1<{0} a}', '{0,x}'];
    const texts = fc.sample(fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength: 6 }), {
      seed: 1,
      numRuns: 2000,
    });
    const edits = texts.map((value, n) => ({ key: `k${n}`, value }));
    const shown = java(
      written('fr.properties', editLocaleFile(file('fr.properties'), undefined, edits).bytes),
      'format',
    );
    const disagreements = edits.filter(({ key, value }) => {
      const { fault, placeholders } = javaSyntax.read(value);
      // Java drops an argument that opens two braces and never closes them, which is no better than throwing.
      if (fault) return shown[key] !== 'THROWS' && !fault.includes('is not closed');
      return (
        shown[key] === 'THROWS' ||
        ['77', '88'].some((number, n) => shown[key].includes(number) !== placeholders.has(`${n}`))
      );
    });
    expect(disagreements).toEqual([]);
  });
});

describeCorpus('real projects', () => {
  async function project(name) {
    const repo = createRepo({}, { from: corpusPath(name) });
    const run = async (...args) => (await cli([...args, '--json'], { cwd: repo.dir })).json();
    await run('init');
    repo.commit({});
    const changes = () =>
      repo
        .git('diff', '-U0')
        .split('\n')
        .filter((line) => /^[+-](?![+-]{2} )/.test(line));
    return { repo, run, changes };
  }

  test('paperless has the counts of msgfmt, and drafts change only empty msgstr lines', async () => {
    const { repo, run, changes } = await project('paperless');
    const { locales } = await run('status');
    expect([locales['pl-PL'], locales['am-ET']]).toMatchObject([{ total: 590, translated: 557 }, { translated: 101 }]);
    await run('translate', '--provider', 'pseudo', '--limit', '2000');
    expect(new Set(changes().filter((line) => line.startsWith('-')))).toEqual(new Set(['-msgstr ""']));
    expect(changes().filter((line) => !/^.(?:msgstr )?"/.test(line))).toEqual([]);
    for (const locale of Object.keys(locales)) {
      const { report } = msgfmt(
        join(repo.dir, `src/locale/${locale.replace('-', '_')}/LC_MESSAGES/django.po`),
        '--statistics',
      );
      expect(report).toContain('590 translated messages');
    }
  });

  test('fluffychat gains one line for each draft', async () => {
    const { repo, run, changes } = await project('fluffychat');
    const { missing } = (await run('status')).locales.pl;
    const read = (locale) => JSON.parse(readFileSync(join(repo.dir, `lib/l10n/intl_${locale}.arb`)));
    const before = read('pl');
    await run('translate', '--provider', 'pseudo', '--locale', 'pl');
    const count = (sign) => changes().filter((line) => line.startsWith(sign)).length;
    expect([count('+') - count('-'), count('-') <= 1]).toEqual([missing, true]);
    expect(read('pl')).toMatchObject(before);
    expect(Object.keys(read('en')).filter((key) => !key.startsWith('@') && !read('pl')[key])).toEqual([]);
  });

  test("petclinic's files each gain one line, in their own encoding", async () => {
    const { repo, run, changes } = await project('petclinic');
    const folder = 'src/main/resources/messages';
    repo.commit({ [`${folder}/messages.properties`]: `bath=Bathe {0}\n${repo.read(`${folder}/messages.properties`)}` });
    const before = java(join(repo.dir, folder, 'messages_de.properties'));
    await run('translate', '--provider', 'pseudo');
    expect(changes()).toEqual(Array(7).fill(expect.stringMatching(/^\+bath=/)));
    expect(java(join(repo.dir, folder, 'messages_de.properties'))).toEqual({ ...before, bath: '⟦Ɓáţĥé {0}⟧' });
  });
});
