import type { GlossaryTerm } from '../config/types.ts';
import { escapeRegExp } from '../escapes.ts';
import { oncePer } from '../once.ts';
import { doubtful, type Problem } from '../syntaxes/syntax.ts';
import { VERBATIM } from './verbatim.ts';

export interface TermUse {
  term: string;
  translation: string;
}

/** Scripts whose words have no spaces between them, or take particles with none. */
const UNSPACED = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}';
const LETTER = `(?![${UNSPACED}])[\\p{L}\\p{N}]`;
const IS_UNSPACED = new RegExp(`[${UNSPACED}]`, 'u');

/** A name to keep matches in its own case only, so `Slack` is not found in "cut some slack". */
function patternOf({ term, policy }: GlossaryTerm): RegExp {
  const literal = escapeRegExp(term);
  const [ending, flags] = policy === 'keep' ? ['', 'gu'] : ['(?:e?s)?', 'giu'];
  return new RegExp(IS_UNSPACED.test(term) ? literal : `(?<!${LETTER})${literal}${ending}(?!${LETTER})`, flags);
}

const patternsOf = oncePer((glossary: readonly GlossaryTerm[]) =>
  glossary
    .filter(({ term }) => term !== '')
    .sort((a, b) => b.term.length - a.term.length)
    .map((entry) => ({ entry, pattern: patternOf(entry) })),
);

function translationOf(entry: GlossaryTerm, locale: string): string | undefined {
  if (entry.policy === 'keep') return entry.term;
  for (let tag = locale; tag !== ''; tag = tag.replace(/-?[^-]*$/, '')) {
    if (Object.hasOwn(entry.translations, tag)) return entry.translations[tag];
  }
  return undefined;
}

/** The terms that occur as words in a source text, with what the locale must use. A longer term hides one inside it. */
export function termsIn(text: string, locale: string, glossary: readonly GlossaryTerm[]): TermUse[] {
  if (glossary.length === 0) return [];
  const uses: TermUse[] = [];
  let rest = text.replace(VERBATIM, ' ');
  for (const { entry, pattern } of patternsOf(glossary)) {
    const translation = translationOf(entry, locale);
    if (translation === undefined || rest.search(pattern) < 0) continue;
    uses.push({ term: entry.term, translation });
    rest = rest.replace(pattern, ' ');
  }
  return uses;
}

/** Case and accents go, as inflection changes them too: `Buch` and `Bücher`. */
const fold = (words: string) =>
  words
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase()
    .replaceAll('’', "'");

const VOWEL = '[aeiouyаеиоуыэюяі]';

/** Grammar changes the end of a word, as in `wizyta` and `wizytę`, and may put a vowel in: `папка` and `папок`. */
function hasFormOf(word: string, text: string): boolean {
  if (IS_UNSPACED.test(word)) return text.includes(word);
  const stem = word.slice(0, Math.max(Math.min(word.length, 4), word.length - 2));
  if (text.includes(stem)) return true;
  return /^\p{L}{4,}$/u.test(stem) && new RegExp(`${stem.slice(0, -1)}${VOWEL}${stem.slice(-1)}`).test(text);
}

function isUsed({ term, translation }: TermUse, text: string): boolean {
  if (term === translation) return text.includes(term);
  const folded = fold(text);
  return fold(translation)
    .split(/\s+/)
    .every((word) => hasFormOf(word, folded));
}

export function glossaryProblems(
  source: string,
  target: string,
  locale: string,
  glossary: readonly GlossaryTerm[],
): Problem[] {
  return termsIn(source, locale, glossary)
    .filter((use) => !isUsed(use, target))
    .map(({ term, translation }) =>
      doubtful(
        'glossary',
        term === translation
          ? `The glossary keeps "${term}" as it is. Write it unchanged.`
          : `The glossary translates "${term}" as "${translation}". Use that.`,
      ),
    );
}
