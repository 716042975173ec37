// What is written in XML is read back by aapt2, libxml2, Angular and Symfony.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Xliff1TranslationParser, Xliff2TranslationParser } from '@angular/localize/tools';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyText } from '../catalog/formats/flat-property.js';
import { valuesOf } from '../catalog/formats/support.js';
import {
  ANDROID,
  angular1,
  angular2,
  array,
  filesAt,
  plurals,
  resources,
  string,
  symfony1,
  symfony2,
  unit1,
  unit2,
} from '../catalog/formats/xml-files.js';
import { cli } from '../support/cli-in-process.js';
import { corpusPath, describeCorpus } from '../support/corpus.js';
import { createRepo, tempDir, writeFiles } from '../support/repo.js';

const TEXTS = [...fc.sample(anyText, { seed: 1, numRuns: 300 }), '@string/a', '?a', ']]>', '  ', '%s %d', '5% 6% x'];
const byKey = (texts) => Object.fromEntries(texts.map((text, n) => [`key${n}`, text]));

/** Gives the path of a file that libxml2 has found well formed. */
function saved(path, text) {
  const dir = tempDir();
  writeFiles(dir, { [path]: text });
  expect(spawnSync('xmllint', ['--noout', '--nonet', join(dir, path)], { encoding: 'utf8' })).toMatchObject({
    status: 0,
    stderr: '',
  });
  return join(dir, path);
}

const compile = (path) => spawnSync('aapt2', ['compile', '-o', dirname(path), path], { encoding: 'utf8' });

/** A built app holds each half of a surrogate pair as three bytes of its own. */
function fromModifiedUtf8(bytes) {
  const half = (text, at) => 0xd000 | ((text.charCodeAt(at + 1) & 63) << 6) | (text.charCodeAt(at + 2) & 63);
  const joined = (pair) => Buffer.from(String.fromCharCode(half(pair, 0), half(pair, 3))).toString('latin1');
  return Buffer.from(
    bytes.toString('latin1').replace(/\xed[\xa0-\xaf].\xed[\xb0-\xbf]./gs, joined),
    'latin1',
  ).toString();
}

/** The strings of a file as they are in a built app. */
function built(text) {
  const path = saved('res/values/strings.xml', text);
  expect(compile(path)).toMatchObject({ status: 0, stderr: '' });
  const manifest = saved('AndroidManifest.xml', '<manifest package="example.garden"/>');
  const framework = '/usr/share/android-framework-res/framework-res.apk';
  execFileSync('aapt2', [
    'link',
    '-I',
    framework,
    '--manifest',
    manifest,
    '-o',
    `${path}.apk`,
    join(dirname(path), 'values_strings.arsc.flat'),
  ]);
  const dump = fromModifiedUtf8(execFileSync('aapt', ['dump', '--values', 'resources', `${path}.apk`]));
  const strings = [...dump.matchAll(/:string\/(\w+): t=0x03[^\n]*\n *\(string8\) "([^\n]*)"\n/g)];
  const plain = (escaped) => escaped.replace(/\\(.)/g, (_, mark) => (mark === 'n' ? '\n' : mark));
  return Object.fromEntries(strings.map(([, name, escaped]) => [name, plain(escaped)]));
}

function inAngular(text) {
  const Parser = text.includes('version="2.0"') ? Xliff2TranslationParser : Xliff1TranslationParser;
  const { hint } = new Parser().analyze('messages.xlf', text);
  const { translations, diagnostics } = new Parser().parse('messages.xlf', text, hint);
  expect(diagnostics.messages.filter(({ type }) => type === 'error')).toEqual([]);
  const spelled = ({ messageParts, placeholderNames }) =>
    messageParts.map((part, at) => (at ? `{$${placeholderNames[at - 1]}}` : '') + part).join('');
  return Object.fromEntries(Object.entries(translations).map(([id, message]) => [id, spelled(message)]));
}

describe('aapt2', () => {
  const { edit, read } = filesAt(ANDROID.path);

  test.each(['x', '<![CDATA[x]]>', '<xliff:g id="a">a</xliff:g>'])(
    'builds every text as it was given, after %s',
    (xml) => {
      const wanted = byKey(TEXTS.filter((text) => !/<[ab]/.test(text)));
      expect(built(edit(undefined, wanted, resources(...Object.keys(wanted).map((key) => string(key, xml)))))).toEqual(
        wanted,
      );
    },
  );

  test('builds styling, plurals and arrays', () => {
    const source = resources(string('a', '<b>x</b>'), plurals('p', { other: '%d' }), array('l', 'x', '@string/a'));
    const edits = { a: " <b>l'eau</b>  <i>a", 'p.few': "%d l'a %s", 'p.other': '"%d"', 'l.0': "@l'a" };
    expect(built(edit(undefined, edits, source))).toEqual({ a: " l'eau  <i>a" });
  });

  test.each(["It's", "<![CDATA[It's]]>", '"It\'s"', "It\\'s", '"<b>It\'s</b>"', 'C:\\users'])(
    'agrees on whether %s is an error',
    (xml) => {
      const text = resources(string('a', xml));
      expect(read(text).findings.length > 0).toBe(compile(saved('res/values/strings.xml', text)).status !== 0);
    },
  );
});

test.each([
  ['1.2', angular1, unit1, '<x id="START_LINK"/><x id="PH"/><x id="CLOSE_LINK"/>'],
  ['2.0', angular2, unit2, '<pc id="0" equivStart="START_LINK" equivEnd="CLOSE_LINK"><ph id="1" equiv="PH"/></pc>'],
])('Angular reads XLIFF %s as it was given', (_, file, unit, xml) => {
  const wanted = byKey(TEXTS.map((text) => `{$PH}${text}{$START_LINK}${text}{$CLOSE_LINK}`));
  const source = file(...Object.keys(wanted).map((key) => unit(key, xml)));
  const text = filesAt('messages.{locale}.xlf').edit(undefined, wanted, source);
  saved('messages.fr.xlf', text);
  expect(inAngular(text)).toEqual(wanted);
});

test.each([
  ['1.2', symfony1, unit1],
  ['2.0', symfony2, unit2],
])('Symfony validates XLIFF %s against its schema, and reads it as it was given', (_, file, unit) => {
  const wanted = byKey(TEXTS.filter((text) => text.trim()));
  const source = file(
    ...Object.keys(wanted)
      .slice(9)
      .map((key, n) => unit(`u${n}`, key, 'Dig')),
  );
  const path = saved('messages.fr.xlf', filesAt('translations/messages.{locale}.xlf').edit(undefined, wanted, source));
  const script = `require 'Symfony/Component/Translation/autoload.php'; require 'Symfony/Component/Config/autoload.php';
    echo json_encode((new Symfony\\Component\\Translation\\Loader\\XliffFileLoader)->load($argv[1], 'fr')->all('messages'));`;
  expect(JSON.parse(execFileSync('php', ['-r', script, path], { encoding: 'utf8' }))).toEqual(wanted);
});

describeCorpus('real XML files', () => {
  async function open(name) {
    const repo = createRepo({}, { from: corpusPath(name) });
    const run = async (...args) => JSON.parse((await cli([...args, '--json'], { cwd: repo.dir })).stdout);
    await run('init');
    const polish = (await run('status')).locales.pl;
    return { run, polish, read: (path) => readFileSync(join(repo.dir, path), 'utf8') };
  }

  test('AntennaPod reads as aapt2 builds it, and its drafts only add lines', async () => {
    const { run, read } = await open('antennapod');
    const path = 'ui/i18n/src/main/res/values-pl/strings.xml';
    const before = read(path);
    await run('translate', '--provider', 'pseudo', '--locale', 'pl');
    const after = read(path);
    const kept = after
      .split('\n')
      .filter(
        (line, at, all) =>
          !/⟦/.test(line + (/<plurals/.test(line) ? all[at + 1] : /<\/plurals/.test(line) ? all[at - 1] : '')),
      );
    expect(kept.join('\n')).toBe(before);
    expect((await run('status')).locales.pl.missing).toBe(0);
    const strings = Object.entries(valuesOf(filesAt(ANDROID.path).read(after))).filter(([key]) => !key.includes('.'));
    expect(built(after)).toEqual(Object.fromEntries(strings));
  });

  test("Ghostfolio's 161 new units are drafted, and no other changes", async () => {
    const { run, read, polish } = await open('ghostfolio');
    expect([polish.total, polish.missing + polish.stale]).toEqual([892, 161]);
    const path = 'apps/client/src/locales/messages.pl.xlf';
    const before = read(path).split('<trans-unit');
    await run('translate', '--provider', 'pseudo', '--locale', 'pl');
    const changed = read(path)
      .split('<trans-unit')
      .flatMap((unit, at) => (unit === before[at] ? [] : before[at]));
    expect(changed).toEqual(before.filter((unit) => unit.includes('state="new"')));
    expect(Object.keys(inAngular(read(path)))).toHaveLength(892);
  });
});
