import { describe, expect, test } from 'vitest';
import { parentLocale } from '../../src/translate/parent.ts';
import { keysAsked, manyStrings, project } from './project.js';

const answering = (textFor) => (request) => ({
  translations: request.strings.map((string) => ({ id: string.id, text: textFor(string, request) })),
});

describe('what memory will not decide', () => {
  test('a gendered key and a short text go to the model, with the match as a reference', async () => {
    const en = { left: '{{name}} left', left_female: '{{name}} left', 'post.quote': 'Quote', quote_noun: 'Quote' };
    const fr = { left: '{{name}} est parti', 'post.quote': 'Citer' };
    const { translate, model, strings } = await project({ en, fr });
    await translate(['--provider', 'none']);
    expect(strings('fr')).toEqual(fr);
    await translate();
    expect(keysAsked(model)).toEqual([['left_female', 'quote_noun']]);
    expect(model.requests[0].prompt.references.map(({ translation }) => translation)).toEqual(Object.values(fr));
  });

  test('one answer is not shared by short texts, nor by a sentence and its variant', async () => {
    const left = '{{name}} has left the garden';
    const en = { a: { group: { name: 'Group' } }, b: { group: { name: 'Group' } }, left, left_guest: left, gone: left };
    const { translate, model } = await project({ en, fr: {} });
    await translate();
    expect(keysAsked(model)).toEqual([['a.group.name', 'b.group.name', 'left', 'left_guest']]);
  });
});

describe('the glossary', () => {
  const config = 'translate:\n  glossary: [{ term: folder, policy: translate_as, ru: папка, de: Buch, pl: pies }]\n';

  test.each([
    ['ru', { n_one: '{{count}} folder', n_other: '{{count}} folders' }, '{{count}} папок'],
    ['de', { n: 'All folders' }, 'Alle Bücher'],
  ])('knows a changed stem in %s', async (locale, en, text) => {
    const { translate, model } = await project({ en, [locale]: {} }, { config, reply: answering(() => text) });
    expect((await translate(['--json'])).json()).toMatchObject({ failures: [], warnings: [] });
    expect(model.requests).toHaveLength(1);
  });

  test.each([
    ['the same', 'Nie ma psa'],
    ['broken', 'Nie ma {{x}}'],
  ])('asks once more about a form that it does not know, and warns when the answer is %s', async (_, second) => {
    const reply = answering((_, { number }) => (number === 1 ? 'Nie ma psa' : second));
    const { translate, model, strings } = await project({ en: { a: 'No folder' }, pl: {} }, { config, reply });
    expect(await translate()).toMatchObject({ code: 0, stdout: expect.stringMatching(/warning {2}a\n.*"pies"/) });
    expect([model.requests.length, strings('pl')]).toEqual([2, { a: 'Nie ma psa' }]);
  });

  test('refuses where the config makes it an error', async () => {
    const strict = { config: `${config}checks: { glossary: error }`, reply: answering(() => 'Nie ma psa') };
    const { translate, strings } = await project({ en: { a: 'No folder' }, pl: {} }, strict);
    expect([(await translate()).code, strings('pl')]).toEqual([1, {}]);
  });
});

describe('a locale', () => {
  test('that is new gets one word for a recurring term, from a model that would otherwise vary it', async () => {
    const en = Object.fromEntries(
      Object.entries(manyStrings(250)).map(([key, text], n) => [
        key,
        n % 40 === 39 ? `${text} in the libraries` : text,
      ]),
    );
    en.last = 'Library';
    const reply = answering(({ text }, { prompt, number }) =>
      text.replace(/librar\w+/i, /WORD\d+/.exec(JSON.stringify(prompt))?.[0] ?? `WORD${number}`),
    );
    const { translate, model, strings } = await project({ en, ko: {} }, { reply });
    await translate();
    expect(model.requests.length).toBeGreaterThan(3);
    expect(JSON.stringify(strings('ko')).match(/WORD\d+/g)).toEqual(Array(7).fill('WORD1'));
    expect(Object.keys(strings('ko'))).toEqual(Object.keys(en));
  });

  test("that is regional is drafted with its parent's text, and an overlay is not drafted", async () => {
    const locales = { en: { a: 'Email', b: 'Dig' }, fr: { a: 'E-mail' }, 'fr-CA': {}, 'fr-CH': {} };
    const { translate, model, strings } = await project(locales, { config: 'overlays: { fr-CH: fr }' });
    await translate(['--locale', 'fr-CA', '--locale', 'fr-CH']);
    expect(model.requests.map((request) => request.strings.map(({ parent }) => parent))).toEqual([
      [{ locale: 'fr', translation: 'E-mail' }, undefined],
    ]);
    expect([strings('fr'), strings('fr-CH')]).toEqual([locales.fr, {}]);
  });

  test.each([
    ['de-CH', ['de-AT', 'de-DE'], 'de-DE'],
    ['de-DE', ['de-CH'], undefined],
    ['zh-HK', ['zh', 'zh-CN', 'zh-TW'], 'zh-TW'],
    ['sr-Latn', ['sr'], undefined],
    ['fr', ['fr-FR', 'fr-CA'], undefined],
  ])('%s among %j has the parent %s', (locale, others, parent) => {
    expect(parentLocale(locale, [locale, ...others])).toBe(parent);
  });

  test('gets its own instructions, or else the rule to follow the register', async () => {
    const config = 'translate:\n  locales:\n    de: { instructions: Use "du". }';
    const { translate, model } = await project({ en: { a: 'Dig' }, de: {}, fr: {} }, { config });
    await translate();
    const told = model.requests.map(({ body }) => body.system.map(({ text }) => text).join());
    expect(told.map((text) => [text.includes('Use "du".'), text.includes('Follow the register')])).toEqual([
      [true, false],
      [false, true],
    ]);
  });
});
