import { isEnglish } from './series.ts';

const USUAL_SOURCES = ['en', 'en-US', 'en-GB'];

/** English with fewer strings than this share of the fullest locale is a framework's stub or a young translation. */
const MIN_ENGLISH_SHARE = 0.25;

/** The locale that developers most likely write, given how many strings each has. */
export function chooseSource(strings: ReadonlyMap<string, number>): string | undefined {
  const count = (locale: string) => strings.get(locale) ?? 0;
  const fullest = [...strings.keys()].sort((a, b) => count(b) - count(a) || (a < b ? -1 : 1));
  const enough = count(fullest[0] ?? '') * MIN_ENGLISH_SHARE;
  const english = fullest.filter((locale) => isEnglish(locale) && count(locale) >= enough);
  return USUAL_SOURCES.find((locale) => english.includes(locale)) ?? english[0] ?? fullest[0];
}
