import { ICU_ARGUMENT, icu } from './icu/index.ts';
import { type Syntax, scan } from './syntax.ts';

const NAME = /[\p{L}\p{N}_$][\p{L}\p{M}\p{N}_$.-]{0,80}/u.source;
/** The styles that many libraries share: `{{name}}`, `{name}`, `%{name}`, `${name}` and `{0:N2}`. */
const PLACEHOLDER = new RegExp(`\\{\\{ ?(${NAME}) ?\\}\\}|[%$]?\\{ ?(${NAME})(?::[^{}\\s]{1,40})? ?\\}`, 'gu');

/** For messages whose library is unknown. Nothing in them is a syntax error. */
export const plain: Syntax = {
  special: /[{}<]/,
  tokens: PLACEHOLDER,

  instead: (text) => (ICU_ARGUMENT.test(text) && !icu.read(text).fault ? icu : undefined),

  read: (text) => ({ ...scan(text, PLACEHOLDER, ([, doubled, single]) => doubled ?? single), isUncertain: true }),

  guide: () =>
    'Copy each placeholder, such as {name} or {0}, exactly, and never translate its name. Keep HTML tags, and any ' +
    'other marks that look like code. Keep as many parts between | signs as the source has.',
};
