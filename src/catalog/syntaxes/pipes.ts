import type { Message, Reword } from './syntax.ts';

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
  return new Set(names.flat().filter((name) => !names.at(-1)?.includes(name)));
}

/** Wraps a text inside the spaces around it. */
export function wrapTrimmed(text: string, wrap: Reword): string {
  const words = text.trim();
  return words === '' ? text : text.replace(words, () => wrap(words));
}
