import { afterAll, beforeAll, expect, test } from 'vitest';
import { detectProject } from '../../../src/catalog/config/detect/project.ts';
import { resolveLayout } from '../../../src/catalog/config/layout.ts';
import { parseConfig } from '../../../src/catalog/config/parse.ts';
import { editLocaleFile } from '../../../src/catalog/formats/edit.ts';
import { readLocaleFile } from '../../../src/catalog/formats/read.ts';
import { Splices } from '../../../src/catalog/formats/splices.ts';
import { FORMATS } from '../../../src/catalog/formats/table.ts';
import { DEFAULT_LIMITS } from '../../../src/catalog/limits.ts';

const latin1 = (text) => Buffer.from(text, 'latin1');

/** A format unlike JSON and YAML: `key=value` lines in Latin-1, under names such as `pt-rBR`. */
const pairs = {
  name: 'pairs',
  extensions: ['.pairs'],
  syntax: 'printf',
  spelling: { toLocale: (name) => name.replace('-r', '-'), fromLocale: (locale) => locale.replace('-', '-r') },
  decode: (bytes) => ({ text: Buffer.from(bytes).toString('latin1'), encode: latin1 }),
  parse(text, { prefix }) {
    const entries = [...text.matchAll(/^(\w+)=(.*)$/gm)].map(({ 0: line, 1: name, 2: value, index }, at) => ({
      key: prefix + name,
      segments: [name],
      value,
      line: at + 1,
      end: index + line.length,
    }));
    return { text, entries, shape: { layout: 'tree', rooted: false }, findings: [] };
  },
  blank: () => '# Translations\n',
  splice({ text, entries }, { edits }) {
    const splices = new Splices(text);
    for (const { key, value } of edits) {
      const old = entries.find((entry) => entry.key === key);
      if (old) splices.replace(old.end - old.value.length, old.end, value);
      else splices.insert(text.length, `${key}=${value}\n`);
    }
    return [() => splices.apply()];
  },
  verify: ({ text }) => !text.includes('\\'),
};

beforeAll(() => FORMATS.push(pairs));
afterAll(() => FORMATS.pop());

const files = { 'i18n/en.pairs': latin1('hi=Hello\nbye=Bye\n'), 'i18n/pt-rBR.pairs': latin1('hi=Olá\n') };
const file = (path, locale) => ({ path, locale, prefix: '', bytes: files[path] });
const source = file('i18n/en.pairs', 'en');
const config = (path) => parseConfig(Buffer.from(`source: en\nlocales: [pt-BR, es-MX]\nfiles: [path: "${path}"]`), 'c');

test('a format in the table is detected, configured and laid out in its own spelling', () => {
  const found = detectProject({ readFile: (path) => files[path], limits: DEFAULT_LIMITS }, Object.keys(files));
  expect(found).toMatchObject({ source: 'en', files: [{ path: 'i18n/{locale}.pairs', syntax: 'printf' }] });
  expect(resolveLayout(config('i18n/{locale}.pairs'), Object.keys(files)).families[0].targets).toEqual({
    'es-MX': 'i18n/es-rMX.pairs',
    'pt-BR': 'i18n/pt-rBR.pairs',
  });
  expect(() => config('i18n/{locale}.txt')).toThrow(/or pairs file\. End it with .* or \.pairs/);
});

test('it is read, edited and started in its own encoding', () => {
  const target = file('i18n/pt-rBR.pairs', 'pt-BR');
  expect(readLocaleFile(target).entries).toMatchObject([{ key: 'hi', value: 'Olá' }]);
  const edits = [{ key: 'bye', value: 'Até' }];
  expect(editLocaleFile(target, source, edits).bytes).toEqual(latin1('hi=Olá\nbye=Até\n'));
  const created = editLocaleFile(file('i18n/es-rMX.pairs', 'es-MX'), source, edits);
  expect(created.bytes).toEqual(latin1('# Translations\nbye=Até\n'));
});

test.each([
  ['two\nlines', /would not read back/],
  ['back\\slash', /a second parser/],
  ['日本', /would not read back/],
])('an edit that it gets wrong, %j, is left out and the rest is kept', (value, reason) => {
  const edits = [
    { key: 'hi', value },
    { key: 'bye', value: 'Tchau' },
  ];
  const { bytes, refused } = editLocaleFile(file('i18n/pt-rBR.pairs', 'pt-BR'), source, edits);
  expect(bytes).toEqual(latin1('hi=Olá\nbye=Tchau\n'));
  expect(refused).toEqual([{ key: 'hi', message: expect.stringMatching(reason) }]);
});
