import { icuWithoutTags } from '../syntaxes/icu/dialects.ts';
import { namedSyntax } from '../syntaxes/named.ts';
import { broken, type Message } from '../syntaxes/syntax.ts';
import type { Library } from './library.ts';

/** Whether a text is a plural or a select. In one, a placeholder is `{NAME}`. Anywhere else it is `{$NAME}`. */
export const isChoice = (text: string): boolean => /^\s*\{VAR_(?:PLURAL|SELECT)/.test(text);

/** A plural or select is a message of its own, in which an apostrophe quotes nothing. */
const choice = icuWithoutTags((text) => text.replaceAll("'", '’'));

const named = namedSyntax({ placeholder: /\{\$([^{}]*)\}/g, example: '{$INTERPOLATION}', isExact: true });

/** Whether each element is closed, innermost first. A second `<b>` is START_BOLD_TEXT_1, and shares the first one's end. */
function isNested({ text }: Message): boolean {
  const open: string[] = [];
  for (const [, side, name = ''] of text.matchAll(/\{\$(START|CLOSE)_(\w+?)(?:_\d+)?\}/g)) {
    if (side === 'START') open.push(name);
    else if (open.pop() !== name) return false;
  }
  return open.length === 0;
}

const UNPAIRED = 'The {$START_…} and {$CLOSE_…} placeholders do not pair up. Close each one, the innermost first.';

/** The XLIFF and the JSON that `ng extract-i18n` writes. */
export const angular: Library = {
  syntax: 'plain',
  dialect: {
    ...named,
    compare: (source, target) => (isNested(target) || !isNested(source) ? [] : [broken('markup', UNPAIRED)]),
    instead: (text) => (isChoice(text) ? choice : undefined),
  },
  signs: {
    packages: { 'package.json': ['@angular/localize'] },
    loads: /(?:^|\/)messages[^/]*\.json$|\.(?:xlf|xliff)$/,
    text: /\{\$(?:INTERPOLATION|PH|START_[A-Z_]+)(?:_\d+)?\}/,
  },
  files: { messagesUnder: 'translations' },
};
