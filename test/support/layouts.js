const manifest = (name, range) => ({ 'package.json': { dependencies: { [name]: range } } });
const variants = (match) => [{ declarations: ['input n', 'local nPlural = n: plural'], selectors: ['nPlural'], match }];
const who = { who: { content: '$1' } };

/** Stands for any value that the provider made. */
export const DRAFTED = 'drafted';

/**
 * Repositories of different layouts. `config` is the part of `init`'s answer that matters, `errors` are the keys that
 * `check` then calls broken, and `after` holds every file that drafting changes.
 */
export const LAYOUTS = [
  {
    name: 'a source whose name has no locale',
    files: { 'package.nls.json': { dig: 'Dig', sow: 'Sow' }, 'package.nls.de.json': { dig: 'Graben' } },
    config: { source: 'en', files: [{ source: 'package.nls.json', library: 'vscode' }] },
    after: { 'package.nls.de.json': { dig: 'Graben', sow: DRAFTED } },
  },
  {
    name: 'unlabelled sources beside British English and codes that are run together',
    files: {
      'lang/main.json': { dig: 'Dig' },
      'lang/menu.json': { sow: 'Sow' },
      ...Object.fromEntries(
        ['en-GB', 'ptBR'].flatMap((name) => [
          [`lang/main-${name}.json`, { dig: 'x' }],
          [`lang/menu-${name}.json`, { sow: 'x' }],
        ]),
      ),
    },
    config: { source: 'en', locales: ['en-GB', 'pt-BR'], files: [{ source: 'lang/{chunk}.json' }] },
    after: {},
  },
  {
    name: 'a source in another folder',
    files: {
      'ui/i18n/en.json': { dig: 'Dig', sow: 'Sow' },
      'res/i18n/de.json': { dig: 'Graben', sow: 'Säen' },
      'res/i18n/fr.json': { dig: 'Creuser' },
    },
    config: { locales: ['de', 'fr'], files: [{ path: 'res/i18n/{locale}.json', source: 'ui/i18n/en.json' }] },
    after: { 'res/i18n/fr.json': { dig: 'Creuser', sow: DRAFTED } },
  },
  {
    name: 'keys as the text, listed in an empty source',
    files: {
      'locales/en.json': { 'Dig the bed': '', 'Hi {{name}}': '' },
      'locales/fr.json': { 'Dig the bed': '', 'Hi {{name}}': 'Salut {{nom}}' },
    },
    config: { files: [{ source: 'keys' }] },
    errors: ['Hi {{name}}'],
    after: { 'locales/fr.json': { 'Dig the bed': DRAFTED, 'Hi {{name}}': 'Salut {{nom}}' } },
  },
  {
    name: 'keys as the text, with no source file',
    files: {
      'composer.json': { require: { 'laravel/framework': '^12' } },
      'lang/de.json': { 'Dig the bed': 'Beet umgraben' },
      'lang/fr.json': { 'Sow it. Now.': 'Semez.' },
    },
    config: { source: 'en', files: [{ source: 'keys', library: 'laravel@12' }] },
    after: {
      'lang/de.json': { 'Dig the bed': 'Beet umgraben', 'Sow it. Now.': DRAFTED },
      'lang/fr.json': { 'Sow it. Now.': 'Semez.', 'Dig the bed': DRAFTED },
    },
  },
  {
    name: 'a set that holds data',
    files: {
      'lang/en-US.json': { dig: 'Dig' },
      'lang/af-ZA.json': { dig: 'Grawe' },
      'seed/locales/en-US.json': [{ name: 'Fruit' }],
      'seed/locales/af-ZA.json': [{ name: 'Vrugte' }],
    },
    config: { source: 'en-US', skipped: [{ path: 'seed/locales/{locale}.json' }] },
    after: {},
  },
  {
    name: 'locales with rare names',
    files: {
      'locales/en.json': { dig: 'Dig' },
      ...Object.fromEntries(
        ['hye', 'de-swiss', 'french', 'pirate', 'fr-old'].map((name) => [`locales/${name}.json`, { dig: 'x' }]),
      ),
      'locales/stats.json': { hye: '100%' },
    },
    config: {
      locales: ['de-swiss', 'fr', 'hye', 'und-x-pirate'],
      skipped: [{ path: 'locales/fr-old.json' }, { path: 'locales/stats.json' }],
    },
    after: {},
  },
  {
    name: 'packages with their own locales',
    files: {
      'admin/locales/en.json': { dig: 'Dig', sow: 'Sow' },
      'admin/locales/fr.json': { dig: 'Creuser' },
      'shop/locales/en-US.json': { buy: 'Buy' },
      'shop/locales/ja.json': { buy: '買う' },
    },
    config: { files: [{ locales: ['fr'] }, { locales: ['ja'], source: 'shop/locales/en-US.json' }] },
    after: { 'admin/locales/fr.json': { dig: 'Creuser', sow: DRAFTED } },
  },
  {
    name: 'regional overlays',
    files: {
      'locales/en.json': { color: 'Color', street: 'Street', gate: 'Gate' },
      'locales/en-GB.json': { color: 'Colour' },
      'locales/de.json': { color: 'Farbe', street: 'Straße' },
      'locales/de-CH.json': { street: 'Strasse' },
    },
    config: { overlays: { 'de-CH': 'de', 'en-GB': 'en' } },
    missing: { de: 1, 'de-CH': 1, 'en-GB': 0 },
    after: { 'locales/de.json': { color: 'Farbe', street: 'Straße', gate: DRAFTED } },
  },
  {
    name: 'descriptors, beside a flat translation',
    files: {
      ...manifest('react-intl', '^7'),
      'lang/en.json': {
        dig: { defaultMessage: 'Dig', description: 'A {kind of} button' },
        sow: { defaultMessage: 'Sow' },
      },
      'lang/fr.json': { sow: { defaultMessage: 'Semer' } },
      'lang/de.json': { sow: 'Säen' },
    },
    after: {
      'lang/fr.json': { dig: { defaultMessage: DRAFTED }, sow: { defaultMessage: 'Semer' } },
      'lang/de.json': { dig: DRAFTED, sow: 'Säen' },
    },
  },
  {
    name: 'variants',
    files: {
      ...manifest('@inlang/paraglide-js', '^2'),
      'messages/en.json': { hi: 'Hi', pots: variants({ 'nPlural=one': 'One pot', 'nPlural=*': '{n} pots' }) },
      'messages/pl.json': { hi: 'Cześć' },
    },
    after: {
      'messages/pl.json': {
        hi: 'Cześć',
        pots: variants(Object.fromEntries(['one', 'few', 'many', '*'].map((form) => [`nPlural=${form}`, DRAFTED]))),
      },
    },
  },
  {
    name: 'metadata and notes for translators',
    files: {
      'i18n/en.json': { '@metadata': { authors: ['translator-1'] }, hi: 'Hi $1', by: 'By $1' },
      'i18n/fr.json': { hi: 'Salut $2' },
      'i18n/qqq.json': { hi: 'A greeting' },
    },
    config: { locales: ['fr'] },
    errors: ['hi'],
    after: { 'i18n/fr.json': { hi: 'Salut $2', by: DRAFTED } },
  },
  {
    name: "an extension's placeholders",
    files: {
      '_locales/en/messages.json': {
        hi: { message: 'Hi $who$', placeholders: who },
        bye: { message: 'Bye $who$', placeholders: who },
      },
      '_locales/fr/messages.json': { hi: { message: 'Salut $who$' }, bye: { message: '' } },
    },
    errors: ['hi'],
    after: {
      '_locales/fr/messages.json': { hi: { message: 'Salut $who$' }, bye: { message: DRAFTED, placeholders: who } },
    },
  },
  {
    name: 'a dotted key that the library rejects',
    files: {
      ...manifest('next-intl', '^4'),
      'messages/en.json': { shed: { door: 'Door' } },
      'messages/fr.json': { 'shed.door': 'Porte' },
    },
    errors: ['shed.door'],
    after: {},
  },
  {
    name: "Rails' sibling files and bare booleans",
    files: {
      'config/locales/en.yml': 'en:\n  refuse: "No"\n',
      'config/locales/devise.en.yml': 'en:\n  devise:\n    bye: Bye %{name}\n    back: Hi\n',
      'config/locales/es.yml': 'es:\n  refuse: No\n  devise:\n    bye: Adiós %{nombre}\n',
      'config/locales/devise.es.yml': 'es:\n  devise:\n    back: Hola\n',
    },
    errors: ['refuse', 'devise.bye'],
    missing: { es: 0 },
    after: {},
  },
  {
    name: 'plural arrays',
    files: {
      'locales/en.json': { ok: 'OK', pots: ['%d pot', '%d pots'] },
      'locales/ja.json': { ok: 'はい' },
      'locales/pl.json': { ok: 'Tak' },
    },
    after: {
      'locales/ja.json': { ok: 'はい', pots: [DRAFTED] },
      'locales/pl.json': { ok: 'Tak', pots: [DRAFTED, DRAFTED, DRAFTED] },
    },
  },
  {
    name: 'one bad string',
    files: { 'locales/en.json': { a: 'Spade', b: 'Rake', c: 'Hoe' }, 'locales/fr.json': { a: 'B\0che', b: 'R\ud83c' } },
    errors: ['a', 'b'],
    after: { 'locales/fr.json': { a: 'B\0che', b: 'R\ud83c', c: DRAFTED } },
  },
  {
    name: 'ignored items in a list',
    settings: 'ignore: ["*.icon"]\n',
    files: {
      'locales/en.json': { hi: 'Hi', cards: [{ icon: 'leaf', title: 'Grow' }] },
      'locales/fr.json': { hi: 'Salut' },
    },
    after: { 'locales/fr.json': { hi: 'Salut', cards: [{ icon: 'leaf', title: DRAFTED }] } },
  },
];

/** A JSON text with its drafts masked and its keys in order. */
export const masked = (text) =>
  JSON.stringify(JSON.parse(text, (_, value) => (typeof value === 'string' && value.includes('⟦') ? DRAFTED : value)));
