import { type Dialect, excerpt, scan } from '../messages/dialect.ts';

/** The percent sign of "100%<br>" or "5%<b>x</b>" is followed by a tag, not by a name. */
const PLACEHOLDER = /%%|%\{([^{}%]*)\}|%<(?!br>)(\w+)>(?![^<]*<\/\2>)[-+ #]?\d*(?:\.\d*)?[bBdiouxXeEfgGcps]/g;
const STRFTIME = /%[-_0^#:]{0,3}\d{0,2}[EO]?[A-Za-z]/;

/** What Rails and Devise pass to their own messages, whether or not the English uses it. */
const SUPPLIED: [RegExp, string[]][] = [
  [/(?:^|\.)errors\.(?:messages|models|attributes)\./, ['attribute', 'model', 'value', 'count']],
  [/(?:^|\.)errors\.(?:.+\.)?format$/, ['attribute', 'message']],
  [/(?:^|\.)errors\.template\./, ['model', 'count']],
  [/(?:^|\.)helpers\.submit\./, ['model']],
  [/(?:^|\.)datetime\.distance_in_words\.(?!half_a_minute)/, ['count']],
  [/(?:^|\.)devise\.failure\./, ['authentication_keys', 'resource_name']],
];

export const rails: Dialect = {
  special: /[%{}<]/,
  tokens: new RegExp(`${PLACEHOLDER.source}|${STRFTIME.source}`),

  read(text) {
    const message = scan(text, PLACEHOLDER, ([, plain, formatted]) => plain ?? formatted);
    const open = message.prose.indexOf('%{');
    if (open >= 0) message.fault = `The placeholder at ${excerpt(message.prose, open)} is not closed. End it with }.`;
    return message;
  },

  supplies: (name, _, { key }) => SUPPLIED.some(([keys, names]) => names.includes(name) && keys.test(key)),

  guide: () =>
    'Rails I18n messages. Copy each %{placeholder} and %<placeholder>s exactly, and never translate its name. Write ' +
    '%% for a percent sign that comes just before a placeholder. Keep HTML tags, their attributes and entities. ' +
    'Codes such as %Y, %b and %d are strftime fields: reorder them as the language needs, but do not translate them. ' +
    'Each plural form is a string of its own.',
};
