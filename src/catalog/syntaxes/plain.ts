import { ICU_ARGUMENT, icu } from './icu/index.ts';
import { namedSyntax } from './named.ts';
import type { Syntax } from './syntax.ts';

const NAME = /[\p{L}\p{N}_$][\p{L}\p{M}\p{N}_$.-]{0,80}/u.source;

/** The styles that many libraries share: `{{name}}`, `{name}`, `%{name}`, `${name}` and `{0:N2}`. */
const names = namedSyntax({
  placeholder: new RegExp(`\\{\\{ ?(${NAME}) ?\\}\\}|[%$]?\\{ ?(${NAME})(?::[^{}\\s]{1,40})? ?\\}`, 'gu'),
  example: '{name} or {0}',
  isUncertain: true,
});

export const isIcu = (text: string) => ICU_ARGUMENT.test(text) && !icu.read(text).fault;

/** For messages whose library is unknown. Only an ICU plural, select or format shows beyond doubt what a text is. */
export const plain: Syntax = {
  ...names,
  special: /[{}<]/,
  instead: (text) => (isIcu(text) ? icu : undefined),
  read: (text) => (isIcu(text) ? { ...names.read(text), placeholders: icu.read(text).placeholders } : names.read(text)),
  guide: (locale) => `${names.guide(locale)} Keep as many parts between | signs as the source has.`,
};
