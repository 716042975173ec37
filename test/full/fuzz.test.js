// A longer search: FUZZ_RUNS=100000 FUZZ_SEED=2 npm run test:full -- fuzz
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseConfig } from '../../src/catalog/config/parse.ts';
import { UserError } from '../../src/catalog/errors.ts';
import { checkSourceUnit, checkUnit, DEFAULT_RULES } from '../../src/catalog/messages/check.ts';
import { SYNTAX_NAMES } from '../../src/catalog/syntaxes/index.ts';
import { dice, jsonLines, outline, yamlLines } from '../catalog/formats/generate.js';
import { read, tryEdit } from '../catalog/formats/support.js';
import { findings, lookup, pseudoOf, unitOf } from '../catalog/messages/helpers.js';
import { catalog, plural, varied } from '../support/apple.js';

const SETTINGS = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 3000),
  seed: Number(process.env.FUZZ_SEED ?? 1),
  includeErrorInReport: true,
};
const forAll = (...parts) => fc.assert(fc.property(...parts), SETTINGS);

const ODD = ['\r', '\r\n', '\t', '\0', '\x7f', '\x85', '\u00a0', '\u2028', '\ufeff', '\uffff', '🌱', 'é'];
const FILE_PIECES = [
  ...'{}[],:"\'#&*!|>-?%@` \n\\/.01a',
  ...ODD,
  ...[
    '- ',
    ': ',
    '? ',
    '  ',
    '&a ',
    '*a',
    '<<: ',
    '!!str ',
    '|+\n',
    '>2-\n',
    '---\n',
    '...\n',
    '%YAML 1.1\n',
    '//',
    '/*',
    '*/',
  ],
  ...['\\u', '\\ud83c', 'null', '~', 'no', '1e3', '__proto__', 'fr', 'message', 'other'],
];
const MESSAGE_PIECES = [
  ...'{}<>%$@|\'"#[](),.:=&; \n\\1s',
  ...[
    '{a}',
    '{{a}}',
    '{{ .A }}',
    '%{a}',
    '%<a>d',
    '%a%',
    '%s',
    '%1$s',
    '%%',
    '$A$',
    '$1',
    '$t(a)',
    '@:a',
    "{'|'}",
    '{0}',
    '[1,Inf[',
  ],
  ...[
    '<b>',
    '</b>',
    '<br>',
    '<0>',
    '</0>',
    '<a href="x">',
    '</a>',
    '{n, plural, one {',
    '} other {',
    '}}',
    '{g, select, a {',
  ],
  ...['word', 'Two words', 'https://example.com/a', '&amp;', '🌱'],
];

const soup = (pieces, maxLength) => fc.string({ unit: fc.constantFrom(...pieces), maxLength, size: 'max' });

/** A sound text, with pieces put in, taken out, and copied from elsewhere in it. */
function mutated(texts) {
  const change = fc.tuple(fc.nat(), fc.nat(6), fc.oneof(soup(FILE_PIECES, 2), fc.nat()));
  return fc.tuple(texts, fc.array(change, { maxLength: 3 })).map(([sound, changes]) =>
    changes.reduce((text, [place, length, piece]) => {
      const at = place % (text.length + 1);
      const put = typeof piece === 'string' ? piece : text.slice(piece % (text.length + 1)).slice(0, 24);
      return (text.slice(0, at) + put + text.slice(at + length)).toWellFormed();
    }, sound),
  );
}

const generated = (write) =>
  fc.nat().map((seed) => {
    const random = dice(seed);
    return write(random, outline(random))
      .map(({ text }) => `${text}\n`)
      .join('');
  });

const CATALOG_TEXT = catalog({
  a: { de: 'Graben', fr: 'Creuser' },
  b: { fr: plural({ one: 'Un', other: 'Des' }) },
  c: { fr: varied('device', { mac: 'Cliquer', other: 'Toucher' }) },
  fresh: {},
});

const FILES = [
  ['JSON', 'fr.json', generated(jsonLines)],
  ['YAML', 'fr.yml', generated(yamlLines)],
  ['Rails YAML', 'fr.yml', generated((random, pairs) => yamlLines(random, pairs, 'fr'))],
  [
    'YAML with anchors',
    'fr.yml',
    fc.constant('w: &w Dig\nb: &b\n  a: *w\n  l:\n    - Mow\n    - {x: Hoe}\nc:\n  <<: *b\n  t: |\n    Sow\n'),
  ],
  [
    'extension messages',
    '_locales/fr/messages.json',
    fc.constant(
      '{\n  "a": {"message": "Dig $X$", "placeholders": {"x": {"content": "$1"}}},\n  "b": {\n    "message": "Sow",\n    "description": "Verb"\n  }\n}\n',
    ),
  ],
  [
    'Hugo lists',
    'fr.yaml',
    fc.constant('- id: dig\n  translation: Dig\n- id: sow\n  translation:\n    one: Seed\n    other: Seeds\n'),
  ],
  [
    '.strings',
    'fr.strings',
    fc.constant('/* Verb */\n"a" = "Dig \\"%@\\"";\n\nb=Sow; // Note\n"c";\n"a.b" = "\\U00e9";\n'),
  ],
  ['string catalogs', 'fr.xcstrings', fc.constantFrom(CATALOG_TEXT, JSON.stringify(JSON.parse(CATALOG_TEXT)))],
];

const valuesIn = ({ entries }) => new Map(entries.map(({ key, value }) => [key, value]));

describe.each(FILES)('%s', (_, path, sound) => {
  const texts = fc.oneof({ arbitrary: mutated(sound), weight: 4 }, { arbitrary: soup(FILE_PIECES, 20), weight: 1 });

  test('any bytes are read, or refused with a line and a cause', () => {
    const encoded = fc.tuple(texts, fc.constantFrom('utf8', 'utf16le', 'latin1'), fc.constantFrom('', '\ufeff'));
    forAll(
      fc.oneof(
        encoded.map(([text, encoding, mark]) => Buffer.from(mark + text, encoding)),
        fc.uint8Array(),
      ),
      (bytes) => {
        const result = read(path, bytes);
        if (!result.ok) expect(result.finding.message).not.toMatch(/^The file cannot be read:/);
        else expect(valuesIn(result).size).toBe(result.entries.length);
        const lines = bytes.filter((byte) => byte === 10 || byte === 13).length + 1;
        for (const { line } of result.ok ? result.entries : [result.finding])
          expect(line >= 1 && line <= lines).toBe(true);
      },
    );
  });

  test('any edit is made exactly or refused, and making it again changes no byte', () => {
    const key = fc.oneof(fc.nat(), soup(FILE_PIECES, 3).filter(Boolean));
    const value = fc.option(fc.oneof(soup(FILE_PIECES, 6), fc.string({ unit: 'binary' })), { freq: 4 });
    let changed = 0;
    forAll(texts, fc.array(fc.tuple(key, value), { minLength: 1, maxLength: 4 }), (text, picks) => {
      const before = read(path, text);
      const wanted = before.ok ? valuesIn(before) : new Map();
      const names = [...wanted.keys(), 'fresh', 'fresh.inner'];
      const chosen = new Map(
        picks.map(([pick, to]) => [typeof pick === 'string' ? pick : names[pick % names.length], to]),
      );
      const edits = [...chosen].map(([name, to]) => ({ key: name, value: to }));
      const after = tryEdit(path, text, edits);
      const made = edits.filter((edit) => !after.refused.some((refusal) => refusal.key === edit.key));
      if (made.length === 0 || !before.ok) return void expect([after.text, made]).toEqual([text, []]);

      expect(after.refused.filter(({ message }) => /cannot be read, so|undefined/.test(message))).toEqual([]);
      for (const edit of made) edit.value === null ? wanted.delete(edit.key) : wanted.set(edit.key, edit.value);
      // The earlier shape stands for the source's, which is what a pass reads a target by.
      expect(valuesIn(read(path, after.bytes, { shape: before.shape }))).toEqual(wanted);
      if (read(path, after.bytes).shape?.layout === before.shape.layout && wanted.size > 0) {
        expect(tryEdit(path, after.bytes, made).text).toBe(after.text);
      }
      if (after.text !== text) changed++;
    });
    expect(changed).toBeGreaterThan(SETTINGS.numRuns / 20);
  });
});

describe.each(SYNTAX_NAMES)('%s messages', (syntax) => {
  const message = soup(MESSAGE_PIECES, 8).filter((text) => text.trim());
  const errors = (found) => found.filter(({ severity }) => severity === 'error');

  test('any translation gets findings that say something, and no exception', () => {
    forAll(message, message, fc.constantFrom('fr', 'ar', 'ja', 'tok'), (source, target, locale) => {
      for (const found of findings(syntax, source, target, { locale }))
        expect(found.message).toMatch(/^(?!.*undefined).+/s);
    });
  });

  test('a sound source passes as its own translation, and so does its pseudo-translation', () => {
    forAll(message, (source) => {
      const unit = unitOf(syntax, source);
      fc.pre(unit.translatable && checkSourceUnit(unit, 'en', DEFAULT_RULES).length === 0);
      expect(errors(findings(syntax, source, source, { locale: 'de' }))).toEqual([]);
      expect(errors(checkUnit(unit, 'de', lookup(pseudoOf(unit, 'de')), DEFAULT_RULES))).toEqual([]);
    });
  });
});

test('any config is read, or refused with its line', () => {
  const sound = [
    'source: en\nlocales: [fr, pt-BR]\nfiles:\n  - path: l/{locale}/{chunk}.json\n    exclude: [l/x]\n    prefix: a.',
    'aliases: { zh-CN: cn }\nenvironments: { main: prod }\nignore: ["a.*"]\nchecks: { missing: off }',
    'translate:\n  limit: 5\n  glossary:\n    - { term: Visit, policy: translate_as, fr: Visite }\n',
  ].join('\n');
  forAll(mutated(fc.constant(sound)), (text) => {
    try {
      parseConfig(Buffer.from(text), 'localeops.yml');
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      expect(error.message).toMatch(/^localeops\.yml:\d+: /);
    }
  });
});
