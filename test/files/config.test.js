import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { jsonSchema } from '../../src/catalog/config/json-schema.ts';
import { parseConfig } from '../../src/catalog/config/parse.ts';
import { keyMatcher } from '../../src/catalog/glob.ts';
import { canonicalLocale, sameLocale } from '../../src/catalog/locale.ts';

const BASE = 'source: en\nfiles:\n  - path: locales/{locale}.json\n';
const parse = (text) => parseConfig(Buffer.from(text), 'localeops.yml');
const withPath = (path) => `source: en\nfiles:\n  - path: ${JSON.stringify(path)}\n`;

describe('a locale', () => {
  test.each([
    ['pt_BR', 'pt-BR'],
    ['zh-tw', 'zh-TW'],
    ['ZH_hant_tw', 'zh-Hant-TW'],
    ['es-419', 'es-419'],
    ['kab-kab', 'kab-KAB'],
    ['ry', 'ry'],
    ['iw', 'iw'],
    ['sr_RS@latin', 'sr-Latn-RS'],
    ['ca@valencia', 'ca-valencia'],
    ['en-X-Yoda', 'en-x-yoda'],
  ])('spelled %s is %s', (spelling, locale) => {
    expect(canonicalLocale(spelling)).toBe(locale);
    expect(canonicalLocale(locale)).toBe(locale);
  });

  test.each(['percentages', 'index', '', 'e', 'en-', 'en/US', 'en\n'])('is not %j', (text) => {
    expect(canonicalLocale(text)).toBeUndefined();
  });

  test('is the same in any case, but never the same as another language code', () => {
    expect([sameLocale('pt_br', 'PT-BR'), sameLocale('no', 'nb'), sameLocale('shared', 'shared')]).toEqual([
      true,
      false,
      false,
    ]);
  });
});

test.each([
  ['date.*', 'date.formats.long', true],
  ['date.*', 'update.formats', false],
  ['*.title', 'a.b.title', true],
  ['a*b*b', 'ab', false],
  ['ab*ba', 'aba', false],
  ['Why?', 'Why?', true],
  ['a.b', 'axb', false],
  [`${'a*'.repeat(200)}b*c`, `${'a'.repeat(4000)}c`, false],
])('key glob case %# matches only with * as a wildcard', (glob, key, matches) => {
  expect(keyMatcher(['other', glob])(key)).toBe(matches);
});

describe('the config', () => {
  test('needs only a source and files', () => {
    expect(parse(BASE)).toEqual({
      source: 'en',
      files: [{ path: 'locales/{locale}.json', exclude: [] }],
      aliases: {},
      ignore: [],
      translate: { model: 'claude-sonnet-5-5', limit: 5000, backfill: 500, glossary: [] },
      checks: {},
      placeholders: [],
      publish: 'allow-hotfix',
      previews: false,
    });
  });

  test('spells its locales one way, and drops the source from the targets', () => {
    const glossary = 'translate:\n  glossary:\n    - { term: Visit, policy: translate_as, pt_br: Consulta }\n';
    const config = parse(`${BASE}locales: [EN, pt_br]\naliases: { zh_cn: cn }\n${glossary}`);
    expect(config).toMatchObject({ locales: ['pt-BR'], aliases: { 'zh-CN': 'cn' } });
    expect(config.translate.glossary).toEqual([
      { term: 'Visit', policy: 'translate_as', translations: { 'pt-BR': 'Consulta' } },
    ]);
  });

  test.each(['', '%YAML 1.1\n---\n'])('reads no as Norwegian and off as a word after %j', (start) => {
    const config = parse(`${start}${BASE.replace('en', 'no')}checks: { orphan: off }\n`);
    expect(config).toMatchObject({ source: 'no', checks: { orphan: 'off' } });
  });

  test('takes a setting with nothing after it as not given, and a branch named 1.10 as written', () => {
    const config = parse(`${BASE}translate:\n  # limit: 5\nenvironments: { 1.10: old }\n`);
    expect(config).toMatchObject({ translate: { limit: 5000 }, environments: { '1.10': 'old' } });
  });

  test('reads the same from UTF-16 with CRLF', () => {
    const bytes = Buffer.from(`\ufeff${BASE.replaceAll('\n', '\r\n')}`, 'utf16le');
    expect(parseConfig(bytes, 'localeops.yml')).toEqual(parse(BASE));
  });

  test.each([
    ['', /:1: source is missing/],
    [`${BASE}local: [fr]`, /:4: Unknown setting "local"\. Did you mean "locales"/],
    [`${BASE}    sintax: icu`, /:4: Unknown setting "sintax"\. Did you mean "syntax"/],
    [`${BASE}glossary: []`, /:4: Unknown setting "glossary"\. It belongs under translate/],
    [`${BASE}checks:\n  orphans: off`, /:5: .*Did you mean "orphan"/],
    [`${BASE}checks:\n  orphan: warn`, /:5: checks.orphan must be one of .*Did you mean "warning"/],
    [`${BASE}translate:\n  limit: -1`, /:5: translate.limit must be 0 or more/],
    [`${BASE}translate:\n  baseUrl: http://localhost`, /:5: Unknown setting "baseUrl"/],
    [`${BASE}translate:\n  glossary:\n    - { term: Visit, policy: translate_as }`, /:6: "Visit" has no translation/],
    [`${BASE}locales: fr`, /:4: locales must be a list/],
    [`${BASE}locales:\n  - fr\n  - french`, /:6: locales: "french" is no locale/],
    [`${BASE}locales: [pt_BR, pt-br]`, /:4: locales: pt_BR and pt-br are one locale/],
    [`${BASE}aliases: { fr: ../x }`, /:4: aliases.fr: "..\/x" is no locale's spelling/],
    [`${BASE}environments: { main: Prod }`, /:4: .*"Prod" is no environment name/],
    [`${BASE}environments:\n  main: prod\n  next: prod`, /:6: .*main and next both feed prod/],
    [`${BASE}environments: { localeops/main: prod }`, /:4: .*kept for proposals/],
    [`${BASE}environments: { --all: prod }`, /:4: .*is no branch name/],
    [`${BASE}ignore:\n  - *.url`, /:5: .*Put quotes around it/],
    [`${BASE}publish:\u00a0merge-only\npreviews: true`, /:4: .*non-breaking space/],
    [`\`\`\`yaml\n${BASE}\`\`\``, /:1: .*code fence/],
    [`${BASE}source: fr`, /:4: This setting is given twice/],
    [`${BASE}  - path: {locale}/app.json`, /:4: .*put quotes around/],
    [withPath('locales/en.json'), /:3: .*lacks \{locale\}/],
    [withPath('locales/{lang}.json'), /:3: .*unknown placeholder/],
    [withPath('l/{locale}.toml'), /:3: .*no JSON, YAML.* file/],
    [withPath('https://example.com/{locale}.json'), /:3: .*is a URL/],
    [withPath('/srv/{locale}.json'), /:3: .*is absolute/],
    [withPath('a/../../{locale}.json'), /:3: .*could leave the repository/],
    [withPath('a/.GIT/{locale}.json'), /:3: .*Git's own folder/],
    [withPath('.github/workflows/{locale}.yml'), /:3: .*a workflow/],
  ])('refuses %j with its line and cause', (text, message) => {
    expect(() => parse(text)).toThrow(
      expect.objectContaining({ code: 'invalid_config', message: expect.stringMatching(message) }),
    );
  });

  test('has an up-to-date JSON Schema (run node scripts/schema.mjs)', () => {
    expect(JSON.parse(readFileSync(new URL('../../localeops.schema.json', import.meta.url), 'utf8'))).toEqual(
      jsonSchema(),
    );
  });

  test('in the manual is valid', () => {
    const manual = readFileSync(new URL('../../docs/config.md', import.meta.url), 'utf8');
    const examples = [...manual.matchAll(/```yaml\n(source:.*?)```/gs)].map(([, text]) => parse(text).source);
    expect(examples).toEqual(['en', 'en']);
  });
});
