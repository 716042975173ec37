import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { parse, TYPE } from '@formatjs/icu-messageformat-parser';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { root } from '../../scripts/bundle.mjs';
import { createLabels, loadIcu } from '../../sdk/src/index.ts';
import { keylessKey, keylessMessage } from '../../sdk/src/keyless.ts';
import { describe as describeT, Var } from '../../sdk/src/react/children.ts';
import { I18nProvider, LanguageSwitcher, T } from '../../sdk/src/react/index.ts';
import { textsInFile } from '../../src/code/keyless/find.ts';
import { parseFile } from '../../src/code/syntax/file.ts';
import { loadParser } from '../../src/code/syntax/parser.ts';
import { scriptSizes } from '../release/script-sizes.js';

const fromSdk = createRequire(new URL('../../sdk/package.json', import.meta.url));
const React = fromSdk('react');
const { renderToStaticMarkup } = fromSdk('react-dom/server');
const h = React.createElement;

const SIGNS = [
  'a',
  'Zé',
  '語',
  '😀',
  ' ',
  ' ',
  '  ',
  '\t',
  '\n',
  '\n    ',
  '\r\n  ',
  "'",
  "''",
  '"',
  '#',
  '&',
  '.',
  '|',
  '\\',
];
const ODD = [
  '\u00a0',
  '\u3000',
  '&nbsp;',
  '&amp;',
  '&apos;',
  '&lt;',
  '&lt;b&gt;',
  '&#123;',
  '&#x7D;',
  '&#32;',
  '&check;',
];
const LEAVES = [
  "{' '}",
  "{'{'}",
  '{"\'"}',
  "{'a\\n'}",
  '{`x y`}',
  '{1.50}',
  '{/* note */}',
  '{null}',
  '{{ name }}',
  '{{ n: 2 }}',
];
const ELEMENTS = ['<br />', '<Var name="who">{name}</Var>', '<svg><path /></svg>', '{<hr />}'];

const { children } = fc.letrec((tie) => ({
  children: fc.array(tie('child'), { maxLength: 9 }).map((parts) => parts.join('')),
  child: fc.oneof(
    { maxDepth: 3 },
    { weight: 10, arbitrary: fc.constantFrom(...SIGNS) },
    { weight: 3, arbitrary: fc.constantFrom(...ODD) },
    { weight: 3, arbitrary: fc.constantFrom(...LEAVES, ...ELEMENTS) },
    {
      weight: 2,
      arbitrary: fc
        .tuple(fc.constantFrom('b', 'Link', ''), tie('children'))
        .map(([tag, inner]) => `<${tag}>${inner}</${tag}>`),
    },
  ),
}));

const COMPILERS = {
  esbuild: (code) => transformSync(code, { loader: 'jsx', minifySyntax: true }).code,
  Babel: (code) =>
    fromSdk('next/dist/compiled/babel/core').transformSync(code, {
      presets: [fromSdk('next/dist/compiled/babel/preset-react')],
      configFile: false,
      compact: true,
    }).code,
  async SWC(code) {
    const swc = await fromSdk('next/dist/build/swc').loadBindings();
    return (await swc.transform(code, { jsc: { target: 'es2022', parser: { syntax: 'ecmascript', jsx: true } } })).code;
  },
};

test.each(Object.keys(COMPILERS))(
  'the extractor makes the key that the runtime makes from JSX compiled by %s',
  async (compiler) => {
    const parser = await loadParser(false);
    const contexts = fc.constantFrom('', '', ' context="a &amp; b"', " context={'verb'}");
    const cases = fc.sample(fc.tuple(contexts, children), { seed: 21, numRuns: 2000 }).flatMap(([context, inner]) => {
      const jsx = `<T${context}>${inner}</T>`;
      const file = parseFile(parser, { path: 'a.tsx', text: `x = ${jsx};` });
      const [text] = textsInFile(file).texts;
      return text && file.fault === undefined ? { jsx, key: keylessKey(text.message, text.context) } : [];
    });
    expect(cases.length).toBeGreaterThan(1500);
    const compiled = await COMPILERS[compiler](`found.push(${cases.map(({ jsx }) => jsx).join(',\n')});`);
    const found = [];
    new Function('found', 'React', 'T', 'Var', 'Link', 'name', compiled)(found, React, T, Var, () => null, 'Ada');
    const atRunTime = found.map(({ props }, at) => ({
      jsx: cases[at].jsx,
      key: keylessKey(describeT(props).id, props.context),
    }));
    expect(atRunTime.filter(({ key }, at) => key !== cases[at].key).slice(0, 5)).toEqual([]);
  },
);

test('any words come back as they were, from FormatJS and from the SDK', () => {
  const words = fc.string({ unit: fc.constantFrom(..."'''{}<>#/a|") });
  const { t } = createLabels({ locale: 'en', bundles: [] });
  const property = fc.property(words, words, (before, after) => {
    const message = keylessMessage([before, { variable: 'x' }, after]);
    const read = parse(message).map(({ type, value }) => (type === TYPE.literal ? value : `(${value})`));
    expect([read.join(''), t(message, { x: '(x)' })]).toEqual([`${before}(x)${after}`, `${before}(x)${after}`]);
  });
  fc.assert(property, { seed: 21, numRuns: 3000 });
});

describe('at run time', () => {
  const strings = {
    'Read <t1>{count} posts</t1><t2></t2>': '<t2></t2>Lisez <t1>{count, plural, one {# billet} other {# billets}}</t1>',
    'Open @@verb': 'Ouvrir',
    Open: 'Ouvert',
    '{n} at {rate}': '{n} à {rate, number, ::percent .0}',
    keyed: 'N° {n} {who}',
  };
  const labels = createLabels({
    locale: 'fr',
    timeZone: 'UTC',
    bundles: [{ chunk: 'index', locale: 'fr', syntax: 'icu', strings }],
  });
  const spaced = (text) => text.replace(/\s/g, ' ');
  async function render(element) {
    await loadIcu(labels.bundles);
    return spaced(renderToStaticMarkup(h(I18nProvider, { labels }, element)));
  }

  test('markup moves with its words, a count chooses its form, and a context its meaning', async () => {
    const posts = (count) =>
      h(T, null, 'Read ', h('a', { href: '/' }, h(Var, { name: 'count' }, count), ' posts'), h('br'));
    expect(await render(posts(1))).toBe('<br/>Lisez <a href="/">1 billet</a>');
    expect(await render(posts(1200))).toBe('<br/>Lisez <a href="/">1 200 billets</a>');
    expect(await render(h(T, { context: 'verb' }, 'Open'))).toBe('Ouvrir');
    expect([labels.t('Open', { context: 'verb' }), labels.t('Open')]).toEqual(['Ouvrir', 'Ouvert']);
  });

  test('text that no bundle has is shown from the code, with its values formatted', async () => {
    const values = { n: 1234.5, year: 2026, day: new Date(0), price: { amount: 5, currency: 'EUR' } };
    expect(spaced(labels.t('{n}; {year}; {day}; {price}', values))).toBe('1 234,5; 2026; 01/01/1970; 5,00 €');
    expect(await render(h(T, null, "It's {", { a: '<t1>' }, { b: null }, h('i', null, '}')))).toBe(
      'It&#x27;s {&lt;t1&gt;<i>}</i>',
    );
    expect(spaced(labels.t('{n} at {rate}', { n: 1.5, rate: 0.5 }))).toBe('1,5 à 50,0 %');
    expect([labels.t('keyed', { n: 12345, who: 'A' }), labels.has('Hi {name}')]).toEqual(['N° 12345 A', false]);
  });

  test('a list of elements is a variable too, and a controlled switcher needs no provider', async () => {
    expect(await render(h(T, { id: 'keyed', variables: { n: 1, who: [h('b', { key: 1 }, 'A')] } }))).toBe(
      'N° 1 <b>A</b>',
    );
    const switcher = h(LanguageSwitcher, { value: 'fr', locales: ['en', 'fr'], onChange() {} });
    expect(renderToStaticMarkup(switcher)).toContain('selected="">Français');
  });
});

test.each(['core', 'react'])('a %s app that uses nothing new ships no more script than with version 0.1.0', (app) => {
  const released = JSON.parse(readFileSync(join(root, 'test/release/0.1.0/script-sizes.json')))[app];
  const { minified, gzipped } = scriptSizes(root)[app];
  expect(minified).toBeLessThanOrEqual(released.minified);
  expect(gzipped).toBeLessThanOrEqual(released.gzipped);
});
