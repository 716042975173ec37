import { JAVA } from '../syntaxes/printf/flavours.ts';
import { printfOf } from '../syntaxes/printf/index.ts';
import { broken, doubtful, type Problem, type Syntax } from '../syntaxes/syntax.ts';
import type { Library } from './library.ts';

const java = printfOf(JAVA);

function protectionProblems(text: string, kept: readonly string[] = []): Problem[] {
  if (text.includes('<xliff:g')) {
    return [broken('markup', "Leave <xliff:g> out of the text. The source's is put back when the file is written.")];
  }
  return kept
    .filter((words) => !text.includes(words))
    .map((words) => doubtful('placeholder', `The source marks "${words}" as not to be translated. Copy it unchanged.`));
}

const dialect: typeof java = {
  ...java,
  // Any words may be protected ones.
  special: /\S/,
  compare: (source, target, locale, entry) => [
    ...(java.compare?.(source, target, locale, entry) ?? []),
    ...protectionProblems(
      target.text,
      entry.placeholders?.filter((words) => source.text.includes(words)),
    ),
  ],
  guide: (locale) => `${java.guide(locale)} Write apostrophes and quotation marks plainly, with no backslash.`,
};

/** Android's resources, which `getString` formats with Java's `String.format`. */
export const android: Library = {
  syntax: 'printf',
  dialect: dialect as Syntax,
  signs: {},
  files: { mergesFiles: true, setName: 'android' },
  plurals: ['map'],
  declaresPlurals: true,
};
