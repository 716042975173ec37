import { distance } from 'fastest-levenshtein';
import { languageOf } from '../../locale.ts';
import { filesOf, localesOf, type Scan, shareOf } from './scan.ts';
import type { FoundSet } from './sets.ts';

/** An overlay has at most this share of its parent's strings, and repeats at most this share of its own from there. */
const [MOST_HELD, MOST_REPEATED] = [0.5, 0.1];

/** Two independent translations agree on many short strings, so this many that all differ are no chance. */
const ENOUGH_STRINGS = 20;

function scriptOf(locale: string): string | undefined {
  try {
    return new Intl.Locale(locale).maximize().script;
  } catch {
    return undefined;
  }
}

const isRespelling = (a: string, b: string) =>
  distance(a.slice(0, 300), b.slice(0, 300)) * 2 <= Math.min(300, Math.max(a.length, b.length));

/** One locale's texts by file series and key. */
function textsIn(sets: readonly FoundSet[], scan: Scan, locale: string, source: string): Map<string, string> {
  const texts = new Map<string, string>();
  for (const [index, set] of sets.entries()) {
    for (const { entries } of locale === source ? set.sources : filesOf(set, scan, locale)) {
      for (const { key, value } of entries.values()) if (value) texts.set(`${index} ${key}`, value);
    }
  }
  return texts;
}

/** The regional locales that hold only what differs from their language's main one, each with that parent. */
export function findOverlays(sets: readonly FoundSet[], scan: Scan, source: string): Record<string, string> {
  const locales = new Set(sets.flatMap((set) => [...localesOf(set)]));
  const overlays = [...locales].sort().flatMap((locale) => {
    const parent = languageOf(locale) === languageOf(source) ? source : languageOf(locale);
    if (locale === parent || !(parent === source || locales.has(parent)) || scriptOf(locale) !== scriptOf(parent))
      return [];
    const having = sets.filter(
      (set) => localesOf(set).has(locale) && !set.sources.some((file) => file.locale === locale),
    );
    const [own, inherited] = [textsIn(having, scan, locale, source), textsIn(having, scan, parent, source)];
    const pairs = [...own].map(([key, value]) => [value, inherited.get(key) ?? ''] as const);
    if (own.size === 0 || own.size > inherited.size * MOST_HELD || shareOf(pairs, ([a, b]) => a === b) > MOST_REPEATED)
      return [];
    const shared = pairs.filter(([, text]) => text);
    const isDeliberate =
      shared.length >= ENOUGH_STRINGS || parent === source || shareOf(pairs, ([a, b]) => isRespelling(a, b)) >= 0.5;
    return isDeliberate ? [[locale, parent]] : [];
  });
  return Object.fromEntries(overlays);
}
