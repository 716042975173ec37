import { distance } from 'fastest-levenshtein';

/** The name that `typed` most resembles. A name that it contains or begins is close: `sourceLocale` gives `source`. */
export function nearest(typed: string, names: readonly string[]): string | undefined {
  const text = typed.slice(0, 100).toLowerCase();
  const score = (name: string) => {
    const related = text.length > 2 && (text.includes(name) || name.startsWith(text));
    return Math.min(distance(text, name), related ? 1.5 : Number.POSITIVE_INFINITY);
  };
  return names.toSorted((a, b) => score(a.toLowerCase()) - score(b.toLowerCase()))[0];
}
