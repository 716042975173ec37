import { type Syntax, scan, unclosed } from './syntax.ts';

/** The percent sign of "100%<br>" or "5%<b>x</b>" is followed by a tag, not by a name. */
const PLACEHOLDER = /%%|%\{([^{}%]*)\}|%<(?!br>)(\w+)>(?![^<]*<\/\2>)[-+ #]?\d*(?:\.\d*)?[bBdiouxXeEfgGcps]/g;
const STRFTIME = /%[-_0^#:]{0,3}\d{0,2}[EO]?[A-Za-z]/;

export const rails: Syntax = {
  special: /[%{}<]/,
  tokens: new RegExp(`${PLACEHOLDER.source}|${STRFTIME.source}`),

  read(text) {
    const message = scan(text, PLACEHOLDER, ([, plain, formatted]) => plain ?? formatted);
    message.fault = unclosed(message.prose, '%{', '}');
    return message;
  },

  guide: () =>
    'Rails I18n messages. Copy each %{placeholder} and %<placeholder>s exactly, and never translate its name. Write ' +
    '%% for a percent sign that comes just before a placeholder. Keep HTML tags, their attributes and entities. ' +
    'Codes such as %Y, %b and %d are strftime fields: reorder them as the language needs, but do not translate them. ' +
    'Each plural form is a string of its own.',
};
