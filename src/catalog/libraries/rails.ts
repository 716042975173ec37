import type { Library } from './library.ts';

const SETTINGS = [
  /number\.(?:\w+\.){0,2}(?:format(?:\.\w+)?|separator|delimiter)/,
  /date\.(?:formats\.[^.]+|order\.\d+)/,
  /i18n\.(?:transliterate|plural)\..+/,
];

/** Rails and its usual gems look these up, and bring their own texts for them. */
export const RAILS_OWN =
  /^(?:activerecord|activemodel|attributes|errors|date|time|datetime|number|support|helpers|i18n|devise|doorkeeper|simple_form|views\.pagination)\.|_mailer\..*\.subject$/;

export const rails: Library = {
  syntax: 'rails',
  signs: {
    packages: { Gemfile: ['rails', 'railties', 'rails-i18n', 'i18n'] },
    loads: /\.ya?ml$/,
    path: /(?:^|\/)config\/locales\/.*\.yml$/,
  },
  files: { setName: 'server', mergesFiles: true, yaml11: true },
  plurals: ['map'],
  keys: {
    settings: new RegExp(`(?:^|\\.)(?:${SETTINGS.map(({ source }) => source).join('|')})$`),
    // A language may have no word for a unit, for "am", or between the items of a list.
    mayBeBlank: /(?:^|\.)(?:number\.human\.|support\.array\.|time\.[ap]m$)/,
    counted: /(?:^|\.)number\.human\.(?:decimal|storage)_units\.units\.[^.]+$/,
    own: RAILS_OWN,
    supplied: [
      [/(?:^|\.)errors\.(?:messages|models|attributes)\./, ['attribute', 'model', 'value', 'count']],
      [/(?:^|\.)errors\.(?:.+\.)?format$/, ['attribute', 'message']],
      [/(?:^|\.)errors\.template\./, ['model', 'count']],
      [/(?:^|\.)helpers\.submit\./, ['model']],
      [/(?:^|\.)datetime\.distance_in_words\.(?!half_a_minute)/, ['count']],
      [/(?:^|\.)devise\.failure\./, ['authentication_keys', 'resource_name']],
    ],
  },
};
