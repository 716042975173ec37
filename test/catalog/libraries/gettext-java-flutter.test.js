import { expect, test } from 'vitest';
import { checkUnit, DEFAULT_RULES } from '../../../src/catalog/messages/check.ts';
import { formsFor } from '../../../src/catalog/messages/forms.ts';
import { pseudoTranslate } from '../../../src/catalog/messages/pseudo.ts';
import { indexSource } from '../../../src/catalog/messages/units.ts';

const CASES = {
  'gettext c-format': [
    ['%s has %d', '%2$d de %1$s', ''],
    ['%s has %d', '%d de %s', 'error'],
    ['%ld beds', '%d lits', 'error'],
    ['%d beds', 'Des lits', 'error'],
    ['Full\n', 'Plein', 'error'],
    ['100%% full', '100% plein', 'error'],
  ],
  'gettext python-format': [
    ['%(a)s of %(b)s', '%(b)s: %(a)s', ''],
    ['%(a)s of %(b)s', '%(a)s: %(c)s', 'error'],
    ['%(a)s', '%(a)d', 'error'],
  ],
  'gettext python-brace-format': [
    ['Bad {op!r} at {n:>{width}}', '{n:>{width}}: {op!r}', ''],
    ['Bad {op}', 'Mal {op', 'error'],
    ['{} of {}', '{}', 'error'],
  ],
  'gettext php-format': [
    ['%1$s by %2$s', '%2$s : %1$s', ''],
    ['By %s', 'Par %1$s %2$s', 'error'],
  ],
  'gettext none': [['50% done', '50 % fait', '']],
  gettext: [
    ['100% sure', '100% sûr', ''],
    ['Hi %s', 'Salut', 'warning'],
    ['Hi %{name}', 'Salut %{nom}', 'error'],
    ['{n, plural, one {# bed} other {# beds}}', '{n, plural, one {# lit}', 'error'],
  ],
  lingui: [
    ['<0>{0}</0> beds', "<0>{0}</0> d'lits", ''],
    ['<0>Dig</0>', '<1>Creuser</1>', 'error'],
  ],
  java: [
    ['Cut {0}', "Couper l''arbre {0}", ''],
    ['Cut {0}', "Couper l'arbre {0}", 'error'],
    ['Cut {0}', "{0} de l'arbre", 'warning'],
    ['Cut {0}', 'Couper {nom}', 'error'],
    ['Cut {0}', 'Couper {0', 'error'],
    ["Type '{'{0}'}'", "Tapez '{'{0}'}'", ''],
    ['The tree', "L'arbre", ''],
    ['The tree', "L''arbre", 'warning'],
    ['{0,choice,0#none|1#one|1<{0,number} beds}', '{0,choice,0#aucun|1<{0} lits}', ''],
    ['{0,choice,0#none|1<{0} beds}', '{0,choice,aucun}', 'error'],
    ['At most {max}', "Jusqu'à {max}", ''],
    ['Cut %s', 'Couper %d', 'error'],
  ],
  flutter: [
    ['Cut {tree}', "Couper l'{tree}", ''],
    ['{n, plural, =1{a bed} other{{n} beds}}', '{n, plural, =1{Bett} other{# Betten}}', 'warning'],
    ['{n, plural, =1{a bed} other{{n} beds}}', '{n, plural, =1{Bett} =5{fünf} other{{n} Betten}}', 'error'],
    ['{n, plural, =1{a bed} other{{n} beds}}', '{n, plural, =1{Bett} other{{n} Betten}}', ''],
    ['{n, plural, =1{a bed} other{{n} beds}}', '{n, plural, =1{Bett} one{{n} Bett} other{{n} Betten}}', 'warning'],
    ['Cut {tree}', 'Couper {tree}}', 'error'],
  ],
  'flutter-escaping': [
    ["Cut '{'{tree}", "Couper l''{tree}", ''],
    ['The tree', "L'arbre", 'error'],
  ],
};

const rows = Object.entries(CASES).flatMap(([setting, cases]) => cases.map((each) => [setting, ...each]));

test.each(rows)('%s: %j as %j is %j', (setting, source, target, verdict) => {
  const [library, format] = setting.split(' ');
  const entry = { key: 'k', segments: ['k'], value: source, line: 1, format };
  const [unit] = indexSource([entry], library === 'gettext' ? 'printf' : 'icu', { library }).units;
  const severities = (text) => checkUnit(unit, 'de', () => text, DEFAULT_RULES).map(({ severity }) => severity);
  expect(severities(target).sort()[0] ?? '').toBe(verdict);
  expect(severities(pseudoTranslate(unit, formsFor(unit, 'de')[0], 'de'))).toEqual([]);
});

const unitOf = (library, value) =>
  indexSource([{ key: 'k', segments: ['k'], value, line: 1 }], 'icu', { library }).units[0];

test('an argument that an apostrophe swallows is not also said to be left out', () => {
  const findings = checkUnit(unitOf('java', 'Water {0}'), 'fr', () => "Il faut l'arroser, {0}", DEFAULT_RULES);
  expect(findings.map(({ message }) => message)).toEqual([expect.stringContaining('An apostrophe swallows {0}')]);
});

test.each([
  ['de', ['=0', 'one', 'other']],
  ['ru', ['=0', 'one', 'few', 'many', 'other']],
  ['ja', ['=0', '=1', 'other']],
])('a Flutter pseudo draft in %s has each branch once', (locale, selectors) => {
  const unit = unitOf('flutter', '{n, plural, =0{No bed} =1{A bed} other{{n} beds}}');
  const draft = pseudoTranslate(unit, formsFor(unit, locale)[0], locale);
  expect(draft.match(/(?:=\d|one|few|many|other)(?= \{)/g)).toEqual(selectors);
  expect(checkUnit(unit, locale, () => draft, DEFAULT_RULES)).toEqual([]);
});
