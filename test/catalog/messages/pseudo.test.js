import { expect, test } from 'vitest';
import { pseudoOf, unitOf, verdict } from './helpers.js';

const CASES = [
  ['i18next', 'Hi {{- name, uppercase}} $t(app, {"n": 2})', '⟦Ĥí {{- name, uppercase}} $t(app, {"n": 2})⟧'],
  [
    'i18next',
    '<0>Go</0> &amp; me@example.com https://example.com/a',
    '⟦<0>Ĝó</0> &amp; me@example.com https://example.com/a⟧',
  ],
  ['rails', '<a href="%{url}" rel="me">Go</a> %<n>.2f %<who>s', '⟦<a href="%{url}" rel="me">Ĝó</a> %<n>.2f %<who>s⟧'],
  ['rails', '%-d %b at %H:%M', '⟦%-d %b áţ %H:%M⟧'],
  ['icu', "It''s '{x}' {d, date, ::yMMM} <b>{n}</b>", "⟦Íţ''š '{x}' {d, date, ::yMMM} <b>{n}</b>⟧"],
  ['icu', '😀 <a href="{url}">Go</a>', '⟦😀 <a href="{url}">Ĝó</a>⟧'],
  [
    'icu',
    '{g, select, cat {{n, plural, offset:1 =0 {no} one {a} other {# b}}} other {c}}',
    '⟦{g, select, cat {{n, plural, offset:1 =0 {ñó} one {á} few {# ƀ} many {# ƀ} other {# ƀ}}} other {ç}}⟧',
  ],
  ['icu', '{n, selectordinal, one {#st} other {#th}}', '⟦{n, selectordinal, other {#ţĥ}}⟧'],
  ['vue', "no {'|'} | a | {n} @:pot.name", "⟦ñó {'|'}⟧ | ⟦á⟧ | ⟦{n} @:pot.name ⟧"],
  ['symfony', '{0} No|]0,Inf[ %count% of {{ limit }}', '{0} ⟦Ñó⟧|]0,Inf[ ⟦%count% óƒ {{ limit }}⟧'],
  ['symfony', 'a pot|%count% pots', '⟦á þóţ⟧|⟦%count% þóţš⟧|⟦%count% þóţš⟧'],
  ['symfony', '{0} No|[1,*] :count', '{0} ⟦Ñó⟧|[1,*] ⟦:count⟧'],
  ['symfony', 'Home | Shop', '⟦Ĥóɱé | Šĥóþ⟧'],
  ['i18next', 'Hi :name, %s', '⟦Ĥí :name, %s⟧'],
  ['chrome', 'Hi $USER$ $1', '⟦Ĥí $USER$ $1⟧'],
  ['hugo', '{{ if .Count }}a{{ end }}', '⟦{{ if .Count }}á{{ end }}⟧'],
  ['printf', '%1$s is 100% sure of %(n)d', '⟦%1$s íš 100% šúŕé óƒ %(n)d⟧'],
];

test.each(CASES)('in %s, only the words of %s change', (syntax, source, expected) => {
  expect(pseudoOf(unitOf(syntax, source), 'pl').text).toBe(expected);
});

test.each(['pl', 'ar', 'ja', 'tr', 'cy', 'ry'])("each passes a model's checks in %s", (locale) => {
  for (const [syntax, source] of CASES) {
    const target = pseudoOf(unitOf(syntax, source), locale);
    expect(verdict(syntax, source, target, { locale, machine: true }), target.text).toEqual([]);
  }
});

test("it holds the glossary's words", () => {
  const glossary = [
    { term: 'Acme', policy: 'keep' },
    { term: 'Visit', policy: 'translate_as', translations: { fr: 'Consultation' } },
  ];
  const target = pseudoOf(unitOf('i18next', 'Visit Acme'), 'fr', glossary);
  expect(target.text).toBe('⟦Ṽíšíţ Áçɱé (Consultation) (Acme)⟧');
  expect(verdict('i18next', 'Visit Acme', target, { glossary, machine: true })).toEqual([]);
});
