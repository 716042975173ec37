import { describe, expect, test } from 'vitest';
import { checkSourceUnit, checkUnit, DEFAULT_RULES } from '../../../src/catalog/messages/check.ts';
import { indexSource } from '../../../src/catalog/messages/units.ts';
import { findings, kinds, sourceVerdict, verdict } from './helpers.js';

const FINE = '';
const POTS = '{n, plural, one {# pot} other {# pots}}';
const APPLES = '{0} No apples|{1} One apple|]1,Inf[ %count% apples';

/** Each row: what it shows, the source, the translation, the findings, and the locale if it is not French. */
const CASES = {
  icu: [
    ['a translated keyword', POTS, '{n, plural, one {# pot} autre {# pots}}', 'error syntax'],
    ['an apostrophe before a placeholder', 'Open {thing}', "Ouvrir l'{thing}", 'error placeholder'],
    ['an apostrophe before a tag', 'See <a>help</a>', "Voir l'<a>aide</a>", 'error markup'],
    ['a doubled or curly apostrophe', 'Open {a} {b}', "l''{a} l’{b} aujourd'hui", FINE],
    ['braces that the source quotes too', "Type '{name}', {name}", "Tapez '{name}', {name}", FINE],
    ['an argument that the source lacks', 'Hello', 'Bonjour {name}', 'error placeholder'],
    ['a tag that the source lacks', 'Hello', '<b>Bonjour</b>', 'error markup'],
    ['a left-out tag', '<b>Hello</b>', 'Bonjour', 'warning markup'],
    ['an unclosed tag', '<b>Hello</b>', '<b>Bonjour', 'error syntax'],
    ['a lost opening brace', 'Hello {name}', 'Bonjour name}', 'error placeholder'],
    ['a plural made of a plain argument', '{n} pots', POTS, FINE],
    ['a plain argument made of a plural', POTS, '鉢{n}個', FINE, 'ja'],
    ['no use of an argument that only chooses', '{n, plural, one {pot} other {pots}}', '鉢', FINE, 'ja'],
    ['no use of what only the singular has', '{n, plural, one {<b>{a}</b>} other {#}}', '{n}', FINE, 'ja'],
    ['a hidden count', POTS, '{n, plural, one {pot} other {pots}}', 'warning placeholder'],
    ['lacking branches', POTS, POTS, 'warning plural', 'pl'],
    ['branches in an unknown locale', POTS, '{n, plural, other {#}}', FINE, 'ry'],
    ['=1 in place of one', POTS, '{n, plural, =1 {un pot} other {# pots}}', FINE],
    ['a branch that is never chosen', POTS, '{n, plural, one {#} deux {#} other {#}}', 'warning plural'],
    ['one branch, as in the source', '{n, plural, other {# more}}', '{n, plural, other {#}}', FINE, 'pl'],
    ['a translated choice', '{g, select, cat {a} other {b}}', '{g, select, chat {a} other {b}}', 'warning placeholder'],
    ['an added choice', '{g, select, f {a} other {b}}', '{g, select, f {a} m {b} other {c}}', FINE],
    ['HTML, as in the source', '<a href="/x">{n}</a><br>', '<br><a href="/x">{n}</a>', FINE],
    ['a wrong name amid HTML', '{n}<br>', '{m}<br>', 'error placeholder'],
  ],
  i18next: [
    ['a translated name', 'Water {{plant}}', 'Arrosez {{plante}}', 'error placeholder'],
    ['other spacing, escaping and formats', '{{a}} {{- b}} {{c, number}}', '{{ a }} {{b}} {{c, currency(EUR)}}', FINE],
    ['an unclosed placeholder', 'Water {{plant}}', 'Arrosez {{plant}', 'error syntax'],
    ['single braces for double', 'Water {{plant}}', 'Arrosez {plant}', 'error placeholder'],
    ['braces as text', 'Use {a} or { }', 'Utilisez {a} ou { }', FINE],
    ['a field of a passed object', 'Hi {{user}}', 'Salut {{user}} {{user.title}}', FINE],
    ['a reference of its own', 'Open $t(app)', 'Ouvrir $t(app, {"count": 2}) $t(now)', FINE],
    ['a translated reference', 'Open $t(garden)', 'Ouvrir $t(jardin)', 'warning placeholder'],
    ['reordered components', '<0>a</0> <1>b</1><2/>', '<2/><1>b</1> <0>a</0>', FINE],
    ['a component that the source lacks', '<1>a</1>', '<1>a</1><3>b</3>', 'error markup'],
    ['a translated component', '<link>a</link>', '<lien>a</lien>', 'error markup, warning markup'],
    ['an unclosed component', '<0>a</0>', '<0>a', 'error markup'],
    ['added HTML', '<0>a</0>', '<0><strong>a</strong></0>', 'warning markup'],
    ['a word in angle brackets', 'Press <Enter>', 'Appuyez sur <Retour>', FINE],
  ],
  rails: [
    ['a name that the source lacks', 'Hi %{name}', 'Salut %{nom}', 'error placeholder'],
    ['a space after the percent sign', 'Hi %{name}', 'Salut % {name}', 'error placeholder'],
    ['an unclosed placeholder', 'Hi %{name}', 'Salut %{name', 'error syntax'],
    ['a formatted placeholder in either spelling', '%<a>s %<b>.2f', '%{a} %<b>05.1f', FINE],
    ['a formatted name without its letter', '%<name>s', '%<name> !', 'error placeholder'],
    ['a wrong formatted name', '%<a>s', '%<b>s', 'error placeholder'],
    ['a percent sign that escapes a placeholder', '%{n}%', '%%{n}', 'error placeholder', 'tr'],
    ['a percent sign before a placeholder or tag', '<b>%{n}%</b><br>', '%%%{n} %<b>x</b>%<br>', FINE, 'tr'],
    ['other strftime fields', '%b %d, %Y', '%-d %B %Y', FINE],
    ['a placeholder in an attribute', '<a href="%{url}">a</a>', '<A href="%{url}">b</A>', FINE],
    ['unclosed HTML', '<em>a</em>', '<em>a<em>', 'warning markup'],
    ['an added script', '<em>a</em>', '<em onclick="go()">a</em>', 'error markup'],
  ],
  vue: [
    ['a translated name', 'Hi {name} {0}', 'Salut { nom } {0}', 'error placeholder'],
    ['the names of other single-brace libraries', '{user.name} {0:N2}', '{0:N1} {user.name}', FINE],
    ['doubled braces', 'Hi {name}', 'Salut {{name}}', 'error syntax'],
    ['literals', "{a}{'@'}b {'|'} {'{'}", "{'{'} {a}{'@'}b {'|'}", FINE],
    ['an apostrophe before a placeholder', 'Open {thing}', "Ouvrir l'{thing}", FINE],
    ['a bare @ where the source escapes it', "a{'@'}b.c", 'a@b.c', 'error syntax'],
    ['a bare @ as in the source', 'a@b.c', 'd@b.c', FINE],
    ['a link with another modifier', 'See @:menu.help', 'Voir @.lower:menu.help', FINE],
    ['a translated link', 'See @:menu.help', 'Voir @:menu.aide', 'warning placeholder'],
    ['more branches, with the implicit count', 'pot | pots', '0 | {n} | {count} | {n}', FINE, 'ru'],
    ['n for count', 'a pot | {count} pots', 'un pot | {n} pots', FINE],
    ['one branch in French', 'pot | pots', 'pots', 'warning plural'],
    ['one branch in Japanese', 'a pot | {n} pots', '鉢{n}個', FINE, 'ja'],
    ['an empty branch', 'pot | pots', 'pot |', 'error syntax'],
    ['a bar that cuts the text', 'Home - Shop', 'Accueil | Boutique', 'warning plural'],
  ],
  symfony: [
    ['a translated name', 'Hi %name%', 'Salut %nom%', 'error placeholder'],
    ['a lost percent sign', 'Hi %name%', 'Salut %name', 'error placeholder'],
    ["other spacing in a validator's name", 'At most {{ limit }}', 'Au plus {{limit}}', 'error placeholder'],
    ["a validator's value", 'At most {{ limit }}', '{{ value }} : au plus {{ limit }}', FINE],
    ['percentages and addresses', '5% to 10%', '5%到10% /caf%C3%A9', FINE, 'zh'],
    ['more intervals', APPLES, '{0} a|{1} b|[2,4] %count% c|[5,Inf[ %count% d', FINE, 'pl'],
    ['positions in place of intervals', APPLES, '{0} a|%count% b|%count% c|%count% d', FINE, 'pl'],
    ['a lacking interval', APPLES, '{1} a|]1,Inf[ %count% b', 'warning plural'],
    ['a garbled interval', APPLES, '{0} a|{1} b|]1,Infini[ %count% c', 'error syntax'],
    ['too few positions', 'an apple|%count% apples', 'a|%count% b', 'warning plural', 'pl'],
    ['one branch, as Symfony has for Turkish', 'an apple|%count% apples', '%count% elma', FINE, 'tr'],
    ['a bar in a title', 'Home | Shop', 'Start - Sklep', FINE, 'pl'],
    ['a broken message of an +intl-icu file', POTS, '{n, plural, one {#}}', 'error syntax'],
  ],
  chrome: [
    ['a name in another case', 'Hi $USER$', 'Salut $user$', FINE],
    ['a translated name', 'Hi $USER$', 'Salut $NOM$', 'error placeholder'],
    ['reordered numbers and a dollar sign', '$1 $2', '$2 $1 $$5', FINE],
    ['numbers side by side, which the browser reads as a name', '$1 $2', '$2$1', 'error placeholder'],
    ['a dollar sign before a name', '$$PRICE$', '$PRICE$ $', FINE],
    ['a number that is not passed', '$1', '$1 $2', 'error placeholder'],
  ],
  hugo: [
    ['other spacing and a pipe', '{{ .Count }} min', '{{- .Count | lang.FormatNumber 0}} min', FINE],
    ['a translated field', '{{ .Count }} min', '{{ .Compte }} min', 'error placeholder'],
    ['a field without its dot', '{{ .Count }} min', '{{ Count }} min', 'error syntax'],
    ['an unclosed action', '{{ .Count }} min', '{{ .Count } min', 'error syntax'],
    ['a condition', '{{ .N }}', '{{ if gt .N 1 }}a.b{{ else }}c{{ end }} {{ .N }}', FINE],
    ['a condition with no end', '{{ .N }}', '{{ if .N }}a', 'error syntax'],
  ],
  printf: [
    ['numbered arguments in another order', '%s has %d', '%2$d pour %1$s', FINE],
    ['swapped types', '%s has %d', '%d pour %s', 'error placeholder, warning placeholder'],
    ['one argument too many', '%s', '%s %s', 'error placeholder'],
    ['one argument too few', '%s and %s', '%s', 'warning placeholder'],
    ['a plain percent sign', '100% sure', '100%ig sicher, 100 % sûr, %100 emin, 100%-os', FINE],
    ['an escaped percent sign', '%d%% done', '%d %% fait', FINE],
    ['a lost escape', '%d%% done', '%d % fait', 'warning placeholder'],
    ['another precision, and a unit', '%.1f in %ds', '%.2f en %d s', FINE],
    ['a translated name', 'Hi %(name)s', 'Salut %(nom)s', 'error placeholder'],
  ],
};

describe.each(Object.entries(CASES))('%s', (syntax, rows) => {
  const cases = rows.map(([name, source, target, expected, locale]) => ({ name, source, target, expected, locale }));
  test.each(cases)('$name gives $expected', ({ source, target, expected, locale }) => {
    expect(verdict(syntax, source, target, { locale }).join(', ')).toBe(expected);
    expect(sourceVerdict(syntax, source).join()).not.toContain('error');
  });
});

test('a swallowed ICU placeholder says how to write the apostrophe', () => {
  expect(findings('icu', 'Open {thing}', "Ouvrir l'{thing}")[0].message).toContain("Write '' or ’");
});

test('an ICU fault quotes the words at its place', () => {
  expect(findings('icu', '{a}', 'Voici {un nom} ici')[0].message).toContain('"{un nom} ici"');
});

test('Rails passes attribute, model, value and count to validation messages, and to no others', () => {
  const target = '%{attribute} %{model} %{value} %{count}';
  for (const key of ['errors.messages.blank', 'server.activerecord.errors.models.pot.attributes.size.blank']) {
    expect(verdict('rails', { [key]: 'is blank' }, { [key]: target })).toEqual([]);
  }
  expect(verdict('rails', { 'pots.blank': 'is blank' }, { 'pots.blank': '%{attribute}' })).toEqual([
    'error placeholder',
  ]);
});

test("a browser extension's declared placeholders may be used, and its source must declare what it uses", () => {
  const unit = (value) =>
    indexSource([{ key: 'hi', segments: ['hi'], value, line: 1, placeholders: ['User'] }], 'chrome').units[0];
  expect(checkUnit(unit('Hi'), 'fr', () => 'Salut $USER$ $1', DEFAULT_RULES)).toEqual([]);
  expect(kinds(checkSourceUnit(unit('Hi $NAME$'), 'en', DEFAULT_RULES))).toEqual(['error placeholder']);
});
