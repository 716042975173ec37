import { describe, expect, test } from 'vitest';
import { checkUnit, DEFAULT_RULES } from '../../../src/catalog/messages/check.ts';
import { indexOf, kinds, pseudoOf, sourceVerdict, unitOf, verdict } from '../messages/helpers.js';

const [NAME, LOST, SYNTAX, FORMS] = ['error placeholder', 'warning placeholder', 'error syntax', 'warning plural'];
const POTS = '{n, plural, one {# pot} other {# pots}}';

/** For each library: a source, a translation, what is wrong with it, and its locale unless that is French. */
const CASES = {
  'vue-i18n@8': [
    ['Try [{"Accept": "text"}]', 'Essayez [{"Accept": "texte"}]', []],
    ['Write to us', 'Écrivez à a@example.com', []],
    ['Hi {name}', 'Salut { name }', [NAME]],
    ['Hi {name}', 'Salut {nom}', [NAME]],
  ],
  'vue-i18n@9': [
    ['Type the at sign', 'Tapez \\@', [SYNTAX]],
    ['Hi {name}', 'Salut { name }', []],
  ],
  'vue-i18n@11': [
    ['Type the at sign', 'Tapez @ ici', [SYNTAX]],
    ['Type the at sign', "Tapez {'@'} ou \\@", []],
    ['Hi {name}', 'Salut {prénom}', [SYNTAX]],
    ['See @:menu.help now', 'Voir @:menu.help ici', []],
  ],
  i18next: [
    ['See <0>{{link}}</0>', 'Voir <0>{{link}}</ 0>', []],
    ['See <0>{{link}}</0>', 'Voir <0>{{link}}', ['error markup']],
  ],
  'i18next-icu': [['See <0>{link}</0>', 'Voir <1>{link}</1>', ['error markup', 'warning markup']]],
  'react-intl': [['Open the {thing}', "Ouvrir l'{thing}", [NAME]]],
  'svelte-i18n': [['A <a href="/x">{thing}</a><br>', 'Un <a href="/x">{thing}</a><br>', []]],
  'ngx-translate': [
    ['Hi {{ name }}', "Salut l'{{name}} {et} $t(x)", []],
    ['Hi {{name}}', 'Salut {{nom}}', [NAME]],
    ['Hi {{name}}', 'Salut {{name}', [NAME]],
  ],
  'ngx-translate-icu': [
    ['Open the {thing} in {time, duration}', "Ouvrir l'{thing} en {time, duration}", []],
    [POTS, '{n, plural, one {# pot} few {# pots} other {# pots}}', ['error plural']],
    ['Hi {name}', 'Salut {{name}}', [SYNTAX]],
  ],
  transloco: [['Hi {{name}}', 'Salut {{  name  }}, {{ app.title }}', []]],
  'transloco-icu': [
    [`{{name}} has ${POTS}`, `{{ name }} a ${POTS}`, []],
    [`{{name}} has ${POTS}`, `{{nom}} a ${POTS}`, [NAME]],
  ],
  angular: [
    ['Hi {$PH} {x}', "Salut l'{$PH} {y}", []],
    ['Hi {$PH}', 'Salut {$PH_1}', [NAME]],
    [
      '{VAR_PLURAL, plural, one {a pot} other {{INTERPOLATION} pots}}',
      "{VAR_PLURAL, plural, one {un} other {d'{INTERPOLATION}}}",
      [],
    ],
  ],
  paraglide: [
    ['Open the {thing}', "Ouvrir l'{thing} \\{vite\\}", []],
    ['Open the {thing}', 'Ouvrir {chose}', [NAME]],
  ],
  polyglot: [
    ['A pot |||| %{smart_count} pots', 'Горшок |||| %{smart_count} горшка', [FORMS], 'ru'],
    ['A pot |||| %{smart_count} pots', '%{smart_count} 鉢', [], 'ja'],
    ['Hi %{name}', 'Salut %{ name }', [NAME]],
  ],
  docusaurus: [
    ['One post|{count} posts', '{count} wpis|{count} wpisy', [FORMS], 'pl'],
    ['{title} | Blog', "l'{title} | Blog", [], 'pl'],
  ],
  webextension: [
    ['Costs $1', 'Coûte $1$', [NAME]],
    ['$1 $2', '$1$2', [NAME]],
    ['Costs $1', 'Coûte $1 $$', []],
  ],
  vscode: [
    ['$(sync) Remove {0}?', "$(sync) Poista '{0}'?", []],
    ['$(sync) Remove {0}?', '$(synchro) Supprimer {0} ?', [LOST]],
  ],
  mediawiki: [
    ['$1 {{PLURAL:$1|pot|pots}}', '{{GENDER:$2|Il|Elle}} a $1 {{PLURAL:$1|bac|bacs}}', []],
    ['{{PLURAL:$1|A pot|Pots}}', '$1 鉢', [], 'ja'],
    ['Hello $1', 'Salut $2', [NAME]],
    ['$1 {{PLURAL:$1|pot|pots}}', '$1 {{PLURAL:$1|bac|bacs}', [SYNTAX]],
  ],
  symfony: [
    ['%count% pot|%count% pots', '%count% donica|%count% donice', ['error plural'], 'pl'],
    ['%count% pot|%count% pots', 'Donice: %count%', [FORMS], 'pl'],
  ],
  'symfony-icu': [['Open <b class="x">{thing}</b>', 'Ouvrir l\'<b class="x">{thing}</b>', []]],
  laravel: [
    ['Water :plant', 'Arrosez :plante', [NAME]],
    ['Hello :name (:count)', ':NAME, :Name (:count)', []],
    ['Note: see mailto:ann', 'Remarque :voir à 12:30', []],
    ['{0} None|{1} One|[2,*] :count pots', '{0} Brak|{1} Jedna|[2,*] Donice: :count', [], 'pl'],
    [':count pot|:count pots', ':count donica|:count donice', [FORMS], 'pl'],
  ],
  'go-i18n@2': [['Hi {{.Name}}', 'Salut {{.Nom}}', [NAME]]],
  'go-fmt': [
    ['%s has %d pots', '%[2]d pots à %[1]s', []],
    ['%s has %d pots', '%d pots à %s', [NAME, NAME]],
    ['%s has %d pots', '%s a des pots', [LOST, NAME]],
    ['%d%% done', '%d % fait', [NAME]],
    ['100% sure', 'Sûr à 100 % !', []],
  ],
  easy_localization: [
    ['{} sown in {}', '{} semé', [LOST]],
    ['Open the {thing}', "Ouvrir l'{thing}", []],
    ['{} sown', '{} semé en {}', [NAME]],
  ],
  slang: [
    ['Hi $name, see @:menu.help', "Salut l'$name, voir @:menu.help", []],
    ['Hi {name: String}', 'Salut {nom}', [NAME]],
  ],
};

describe.each(Object.entries(CASES))('%s', (library, cases) => {
  test.each(cases)('%j as %j', (source, target, expected, locale = 'fr') => {
    expect(sourceVerdict({ library }, source)).toEqual([]);
    expect(verdict({ library }, source, target, { locale })).toEqual(expected);
  });

  test("a pseudo-translation changes the words and passes a model's checks", () => {
    for (const [source] of cases) {
      for (const locale of ['fr', 'pl', 'ja', 'ar']) {
        const { text } = pseudoOf(unitOf({ library }, source), locale);
        expect(text).toContain('⟦');
        expect(verdict({ library }, source, text, { locale, machine: true }), text).toEqual([]);
      }
    }
  });
});

test.each([
  ['laravel', 'Hello :Name (:count)', '⟦Ĥéĺĺó :Name (:count)⟧'],
  ['go-fmt', 'Hi %[1]s, %[2]d', '⟦Ĥí %[1]s, %[2]d⟧'],
  ['mediawiki', '{{PLURAL:$1|a|b}} [[Help:Pots|a]] {{SITENAME}}', '⟦{{PLURAL:$1|á|ƀ}} [[Help:Pots|á]] {{SITENAME}}⟧'],
  ['polyglot', 'a |||| %{smart_count} b', '⟦á⟧ |||| ⟦%{smart_count} ƀ⟧'],
])("a draft keeps %s's placeholders", (library, source, text) => {
  expect(pseudoOf(unitOf({ library }, source), 'de')).toEqual({ text });
});

test("a vue-i18n plural may use the name that the file's other plurals give their number", () => {
  const { units } = indexOf({ library: 'vue-i18n@11' }, { new: '{v} post|{v} posts', ago: '{n} day|{n} days' });
  const judge = (text) => kinds(checkUnit(units[1], 'fr', () => text, DEFAULT_RULES));
  expect(judge('un jour|{v} jours')).toEqual([LOST]);
  expect(judge('un jour|{w} jours')).toEqual([NAME]);
});

test("Symfony's +intl-icu domains are ICU, and its other files are not", () => {
  const syntaxAt = (path) => unitOf({ library: 'symfony', path }, 'Hi').syntax;
  expect(['messages+intl-icu.en.yaml', 'messages.en.yaml'].map(syntaxAt)).toEqual(['icu', 'symfony']);
});

describe('with no known library', () => {
  test.each([
    ['Remove {0}?', "Poistetaanko '{0}'?", []],
    ['See https://example.com/<base>', 'Voir https://example.com/<racine>', []],
    ['Use {"a": 1} | or @', 'Prenez {"b": {2}} || } @', []],
    ['Hi {name}', 'Salut {nom}', [NAME]],
    ['Hi {name}', 'Salut {name', [NAME]],
    ['Hi {name}', 'Salut {name} {ami}', [LOST]],
    ['{n} pots', POTS, []],
    [POTS, '{n, plural, one {# pot}}', [SYNTAX]],
  ])('plain: %j as %j', (source, target, expected) => {
    expect(sourceVerdict('plain', source)).toEqual([]);
    expect(verdict('plain', source, target)).toEqual(expected);
  });

  test('what fails only the guessed syntax is a warning, and what fails any is an error', () => {
    expect(verdict({}, 'Remove {name}?', "Poistetaanko '{name}'?")).toEqual([LOST]);
    expect(verdict({}, 'Remove {name}?', 'Poistetaanko {name} :-}{?')).toEqual(['warning syntax']);
    expect(verdict({}, 'Remove {name}?', 'Poistetaanko {name')).toEqual([SYNTAX]);
    expect(verdict({}, 'Remove {name}?', 'Poistetaanko {name} {nyt}?')).toEqual([NAME]);
  });

  test("a guess that the source's own string fails is dropped for it", () => {
    const source = 'Hi {name}, try <base> {"a": 1}';
    expect(sourceVerdict({}, source)).toEqual(['warning syntax']);
    expect(verdict({}, source, 'Salut {name}, essayez <base> {"a": 1}')).toEqual([]);
    expect(verdict({}, source, 'Salut {nom}, essayez <base> {"a": 1}')).toEqual([NAME]);
  });
});

describe('delimiters', () => {
  const set = {
    syntax: 'icu',
    delimiters: [
      ['<%=', '%>'],
      ['{{', '}}'],
      ['%', '%'],
    ],
  };

  test('are placeholders, and no fault of the syntax', () => {
    const source = 'Hi <%= user.name %>, {{app}} is 5% or 6% {state}';
    expect(sourceVerdict(set, source)).toEqual([]);
    expect(verdict(set, source, 'Salut <%=user.name%>, {{app}} est à 5% ou 6% {state}')).toEqual([]);
    expect(verdict(set, source, 'Salut <%= nom %>, {{app}} {state}')).toEqual([NAME]);
    expect(verdict(set, source, 'Salut, {{app}} {state}')).toEqual([LOST]);
  });

  test('survive drafting', () => {
    expect(pseudoOf(unitOf(set, `a <%= the user %> ${POTS}`), 'ja').text).toBe(
      '⟦á <%= the user %> {n, plural, other {# þóţš}}⟧',
    );
  });
});
