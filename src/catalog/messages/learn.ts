import type { Entry } from '../formats/types.ts';
import { languageOf } from '../locale.ts';
import { oncePer } from '../once.ts';
import type { Syntax } from '../syntaxes/syntax.ts';
import { sourceOf, syntaxOf } from './source.ts';
import { hasToken, looksLikeCode, styleOf, tokensIn } from './tokens.ts';
import type { Lookup, Unit } from './types.ts';

/** Languages that projects tend to keep complete, with several scripts among them. */
const WELL_KEPT = ['de', 'fr', 'ja', 'es', 'ru', 'zh', 'pt', 'it', 'nl', 'pl'];
const MOST_LOCALES = 6;

/** The files to learn from: those of the first few locales for which `fileOf` has one. Every door picks the same. */
export function teachersAmong<File>(locales: readonly string[], fileOf: (locale: string) => File | undefined): File[] {
  const preferred = WELL_KEPT.flatMap(
    (language) => locales.toSorted().find((locale) => languageOf(locale) === language) ?? [],
  );
  const files: File[] = [];
  for (const locale of new Set([...preferred, ...locales.toSorted()])) {
    const file = fileOf(locale);
    if (file !== undefined && files.push(file) === MOST_LOCALES) break;
  }
  return files;
}

/** A source string, and what in it may be a placeholder that its syntax does not know. */
export interface Candidate {
  entry: Entry;
  tokens: readonly string[];
}

const tokenPatternOf = oncePer(({ tokens }: Syntax) => new RegExp(tokens, tokens.unicode ? 'gu' : 'g'));

/** What may be a placeholder, apart from those that the syntax knows. */
const strangersIn = (text: string, syntax: Syntax) => tokensIn(text.replace(tokenPatternOf(syntax), ' '));

const candidatesOf = oncePer((unit: Unit): Candidate[] =>
  unit.entries.flatMap((entry) => {
    if (!unit.translatable || tokensIn(entry.value).length === 0) return [];
    // Most texts have only known placeholders, which shows without parsing them.
    if (!unit.isGuess && strangersIn(entry.value, syntaxOf(unit)).length === 0) return [];
    const { syntax, texts } = sourceOf(unit);
    const prose = texts.get(entry.value)?.message.prose ?? '';
    const tokens = strangersIn(prose, syntax).filter((token) => entry.value.includes(token));
    return tokens.length > 0 ? { entry, tokens } : [];
  }),
);

export const candidatesIn = (units: readonly Unit[]): Candidate[] => units.flatMap(candidatesOf);

/** One source file's candidates, and some of its translations. */
export interface Lesson {
  candidates: readonly Candidate[];
  translations: readonly Lookup[];
}

class Tally {
  seen = 0;
  kept = 0;
  readonly tokens = new Set<string>();
}

/**
 * The tokens of a file set that its translators copy unchanged. What they do with some tokens of a style speaks for the
 * others of that style. Marks that prose also uses need more evidence, and a copy of the whole source is none.
 */
export function learnPlaceholders(lessons: readonly Lesson[]): string[] {
  const [byToken, byStyle] = [new Map<string, Tally>(), new Map<string, Tally>()];
  const tallyOf = (tallies: Map<string, Tally>, name: string) =>
    tallies.get(name) ?? tallies.set(name, new Tally()).get(name) ?? new Tally();
  for (const { candidates, translations } of lessons) {
    for (const { entry, tokens } of candidates) {
      const values = translations.flatMap((get) => get(entry.key) || []).filter((value) => value !== entry.value);
      for (const token of tokens) {
        const kept = values.filter((value) => hasToken(value, token)).length;
        for (const tally of [tallyOf(byToken, token), tallyOf(byStyle, styleOf(token))]) {
          tally.seen += values.length;
          tally.kept += kept;
          if (kept > 0) tally.tokens.add(token);
        }
      }
    }
  }
  const isLearned = (token: string, own: Tally) => {
    const style = tallyOf(byStyle, styleOf(token));
    const isCode = looksLikeCode(token);
    const isKept = ({ seen, kept }: Tally) =>
      isCode ? kept > 0 && kept * 2 >= seen : kept >= 2 && kept * 4 >= seen * 3;
    const isTranslated = own.seen >= 2 && own.kept * 2 < own.seen;
    return isKept(own) || (isKept(style) && (isCode || style.tokens.size > 1) && !isTranslated);
  };
  return [...byToken].flatMap(([token, own]) => (isLearned(token, own) ? token : [])).sort();
}

/** The styles that look like placeholders and that nothing checks, the commonest first, each with a string that has it. */
export function uncheckedStyles(units: readonly Unit[]): { example: string; key: string; count: number }[] {
  const styles = new Map<string, { example: string; key: string; count: number }>();
  for (const unit of units) {
    for (const { entry, tokens } of candidatesOf(unit)) {
      for (const token of tokens.filter((each) => looksLikeCode(each) && !unit.learned?.includes(each))) {
        const found = styles.get(styleOf(token)) ?? { example: token, key: entry.key, count: 0 };
        styles.set(styleOf(token), { ...found, count: found.count + 1 });
      }
    }
  }
  return [...styles.values()].sort((a, b) => b.count - a.count);
}
