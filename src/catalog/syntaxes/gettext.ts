import { icu } from './icu/index.ts';
import { namedSyntax } from './named.ts';
import { isIcu, plain } from './plain.ts';
import { C, type Flavour, GO, JAVA, PHP, PYTHON } from './printf/flavours.ts';
import { printf, printfOf } from './printf/index.ts';
import { broken, type Message, type Problem, type Syntax } from './syntax.ts';

function lineBreakProblems({ text: source }: Message, { text }: Message): Problem[] {
  return (['starts', 'ends'] as const).flatMap((side) => {
    const [wanted, found] = [source, text].map((each) => each[`${side}With`]('\n'));
    if (wanted === found) return [];
    const [one, fix] = wanted ? ['source', 'Add one'] : ['translation', 'Remove it'];
    return broken('syntax', `Only the ${one} ${side} with a line break, which msgfmt rejects. ${fix}.`);
  });
}

/** A syntax as it is inside a PO file. `isChecked` means that `msgfmt --check-format` compares its placeholders. */
function inPo<M extends Message>(base: Syntax<M>, isChecked: boolean): Syntax<M> {
  return {
    ...base,
    instead: undefined,
    special: /[%{}<\n]/,
    read: (text, source) => Object.assign(base.read(text, source), { mustShowAll: isChecked }),
    compare: (source, target, locale, entry) => [
      ...lineBreakProblems(source, target),
      ...(base.compare?.(source, target, locale, entry) ?? []),
    ],
    rewrite: (text, _, reword, wrap) => text.replace(/[^\n](?:[\s\S]*[^\n])?/, (words) => wrap(reword(words))),
    guide: (locale) => `${base.guide(locale)} Start or end with a line break only where the source does.`,
  };
}

const BRACE = /\{\{|\}\}|\{([^{}!:]{0,200})(?:![rsa])?(?::(?:[^{}]|\{[^{}]{0,80}\}){0,80})?\}/g;
const braceNames = namedSyntax({ placeholder: BRACE, example: '{name} or {0}', isExact: true });

/** Python's `str.format`. */
const braces: Syntax = {
  ...braceNames,
  read(text) {
    const message = braceNames.read(text);
    const count = [...text.matchAll(BRACE)].filter(([, name]) => name === '').length;
    message.placeholders.delete('');
    for (let n = 0; n < count; n++) message.placeholders.set(String(n), n === 0 ? '{}' : `{} (argument ${n + 1})`);
    const stray = /[{}]/.exec(message.prose)?.[0];
    return stray
      ? { ...message, fault: `A ${stray} belongs to no placeholder. Write ${stray}${stray} for a brace.` }
      : message;
  },
};

const checked = (flavour: Flavour) => inPo(printfOf({ ...flavour, isFlagged: true }), true);
const marks = (placeholder: RegExp, example: string) => inPo(namedSyntax({ placeholder, example }), true);

const unknown = inPo(plain, false);
const unflagged = inPo(printf, false);

/** By the flag that the extractor gave the message. */
const FLAGGED = new Map<string, Syntax>([
  ['c-format', checked({ ...C, tellsSizes: true })],
  ['python-format', checked(PYTHON)],
  ['php-format', checked(PHP)],
  ['java-printf-format', checked(JAVA)],
  ['go-format', checked(GO)],
  ['python-brace-format', inPo(braces, true)],
  ['qt-format', marks(/%L?(\d{1,2})/g, '%1')],
  ['kde-format', inPo(namedSyntax({ placeholder: /%(\d{1,2})/g, example: '%1' }), false)],
  ['none', unknown],
]);

/** Each message is written as its flag says. One with no flag that is known here is judged by how it looks. */
export const gettextSyntax: Syntax = {
  ...unflagged,
  instead(text, entries) {
    const flagged = FLAGGED.get(entries?.[0]?.format ?? '');
    if (flagged) return flagged;
    const texts = entries?.map(({ value }) => value) ?? [text];
    if (texts.some(isIcu)) return icu;
    return texts.some((each) => printf.read(each).placeholders.size > 0) ? unflagged : unknown;
  },
};
