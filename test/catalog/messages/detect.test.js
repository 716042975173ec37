import { expect, test } from 'vitest';
import { detectSyntax } from '../../../src/catalog/messages/detect.ts';
import { entriesOf } from './helpers.js';

const detect = (texts, path = 'locales/en.json', shape = {}) =>
  detectSyntax([{ path, entries: entriesOf({ ...texts }), shape: { layout: 'tree', rooted: false, ...shape } }]);

test.each([
  ['icu', ['{n, plural, one {{n} pot} other {{n} pots}}', 'Home | Shop']],
  ['icu', ['Hi {name}', 'Read <link>this</link>', 'Shop | {site}', 'Mail me@example.com']],
  ['icu', ['Hi {name}', 'Garden tools | Garden Shop']],
  ['vue', ['Hi {name}', 'no pots | one pot | {count} pots']],
  ['vue', ['Hi {name}', 'car | cars']],
  ['vue', ['See @:menu.help']],
  ['vue', ['Hi {user.name}', "Delete '{file}'?"]],
  ['i18next', ['Hi {{name}}', '{{a}} of {{b}}', 'Use {x}']],
  ['vue', ['Total: {0:N2}']],
  ['i18next', ['Hi {{ name }}']],
  ['i18next', ['Read <1>this</1>']],
  ['rails', ['Hi %{name}', '%<n>d pots', '%d %b']],
  ['symfony', ['Hi %name%', 'At most {{ limit }}', 'At least {{ limit }}']],
  ['symfony', ['{0} None|]0,Inf[ Some']],
  ['hugo', ['{{ .Count }} words']],
  ['printf', ['%1$s of %2$s', '%s%s', '100% sure']],
  ['i18next', ['100% sure', '%d/%m/%Y', 'https://example.com/a%20s%C3%A9']],
])('%s is found in %j', (syntax, texts) => {
  expect(detect(texts)).toBe(syntax);
});

test("a file's shape and place settle what its strings do not", () => {
  expect(detect(['Hi'], 'config/locales/en.yml', { rooted: true })).toBe('rails');
  expect(detect(['Hi'], '_locales/en/messages.json', { layout: 'chrome' })).toBe('chrome');
  expect(detect(['Hi'], 'i18n/en.yaml', { layout: 'hugo' })).toBe('hugo');
  expect(detect(['At most {{ limit }}'], 'translations/validators.en.yaml')).toBe('symfony');
  expect(detect(['Hi'], 'translations/messages+intl-icu.en.yaml')).toBe('icu');
});

test('with nothing to go by, the answer is one that finds no fault in prose', () => {
  expect(detectSyntax([])).toBe('i18next');
  expect(detect(['Hi'], '')).toBe('i18next');
});
