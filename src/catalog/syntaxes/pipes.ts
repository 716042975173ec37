import { listCategories, type PluralCategory } from '../plurals/cldr.ts';
import { doubtful, type Message, type Problem, type Reword, type Syntax } from './syntax.ts';

/** Splits at each match of a global pattern that is a lone `|`. Its other matches hide the bars inside them. */
export function splitOutside(text: string, pattern: RegExp): string[] {
  const branches: string[] = [];
  let start = 0;
  for (const match of text.matchAll(pattern)) {
    if (match[0] !== '|') continue;
    branches.push(text.slice(start, match.index));
    start = match.index + 1;
  }
  return [...branches, text.slice(start)];
}

/** Placeholders that the last, most general branch lacks. A language with fewer branches has no place for them. */
export function onlyInEarlyBranches(branches: readonly string[], read: (text: string) => Message): Set<string> {
  if (branches.length < 2) return new Set();
  const names = branches.map((branch) => [...read(branch).placeholders.keys()]);
  const last = new Set(names.at(-1));
  return new Set(names.flat().filter((name) => !last.has(name)));
}

/** Wraps a text inside the spaces around it. */
export function wrapTrimmed(text: string, wrap: Reword): string {
  const words = text.trim();
  const start = text.length - text.trimStart().length;
  return words === '' ? text : text.slice(0, start) + wrap(words) + text.slice(start + words.length);
}

/** The branches of a fresh translation: the source's first for a form that means one, and its last for the others. */
export const branchesFor = (
  branches: readonly string[],
  forms: readonly PluralCategory[] | undefined,
): readonly string[] =>
  (branches.length > 0 &&
    forms?.map(({ category, exact }) => branches.at(category === 'one' && exact ? 0 : -1) ?? '')) ||
  branches;

export const lackingBranches = (gaps: readonly PluralCategory[], separator: string, weigh = doubtful): Problem[] =>
  gaps.length === 0
    ? []
    : [
        weigh(
          'plural',
          `There is no plural branch for ${listCategories(gaps)}. Add what is lacking after a ${separator}.`,
        ),
      ];

/** Which branches to write, for a translator. */
export const branchOrder = (forms: readonly PluralCategory[] | undefined): string =>
  forms ? `exactly these, in this order: ${listCategories(forms)}` : 'as many as the source';

interface Positional {
  separator: string;
  /** The name of the number that chooses a branch, if the library always passes it. */
  countName?: string;
  formsOf(locale: string): readonly PluralCategory[] | undefined;
  /** Whether the app passes a count to this source text. Without one, the separator is text. */
  isPlural(source: Message): boolean;
}

/** Adds plural branches that the library chooses among by position. */
export function withBranches(base: Syntax, { separator, countName, formsOf, isPlural }: Positional): Syntax {
  return {
    ...base,
    read: (text, source) => ({
      ...base.read(text, source),
      optional: onlyInEarlyBranches(text.split(separator), base.read),
    }),
    supplies: (name, source) => name === countName && isPlural(source),
    compare(source, { text }, locale) {
      if (!isPlural(source)) return [];
      return lackingBranches(formsOf(locale)?.slice(text.split(separator).length) ?? [], separator);
    },
    rewrite(text, locale, reword, wrap) {
      if (!isPlural(base.read(text))) return wrap(reword(text));
      const branches = branchesFor(text.split(separator), formsOf(locale));
      return branches
        .map((branch) => wrap(reword(branch.trim())))
        .join(text.includes(` ${separator}`) ? ` ${separator} ` : separator);
    },
    guide: (locale) =>
      `${base.guide(locale)} Where the source has plural branches parted by ${separator}, they are chosen by ` +
      `position, so write ${branchOrder(formsOf(locale))}.`,
  };
}
