import { CONTEXT_MARK } from '../../sdk/src/keyless.ts';
import type { Entry } from './formats/types.ts';
import { groupBy } from './group.ts';
import type { Unit } from './messages/types.ts';
import { oncePer } from './once.ts';

export { keylessKey, keylessMessage, type Part, RUNTIME_CONTEXT } from '../../sdk/src/keyless.ts';

export function splitKeyless(key: string): { message: string; context?: string } {
  const at = key.lastIndexOf(CONTEXT_MARK);
  return at < 0 ? { message: key } : { message: key.slice(0, at), context: key.slice(at + CONTEXT_MARK.length) };
}

const VARIABLE = /(?<![{%$])\{ *([\p{L}\d_]+) *[,}]/gu;
const TAG = /<t\d+>/g;

/** Whether the key is the message. Its text may differ from it, where someone gave the source plural forms. */
export const isKeyless = ({ key, value }: Pick<Entry, 'key' | 'value'>): boolean =>
  key === value || key.includes(CONTEXT_MARK) || key.includes('<t1>') || key.search(VARIABLE) >= 0;

export const isKeylessUnit = ({ syntax, kind, id, text }: Unit): boolean =>
  syntax === 'icu' && kind === 'single' && isKeyless({ key: id, value: text });

export const KEYLESS_GUIDE =
  `What follows "${CONTEXT_MARK.trim()}" in a key is the developer's note on the text's meaning. Tags such as <t1> are markup, and ` +
  'may move with their words. These texts were written with no plural forms. Where a variable is a number that ' +
  'other words agree with, as in "{count} files", add the forms: {count, plural, one {…} other {…}}, with # for the ' +
  'number and the words that agree inside each branch. Add none for a name, a date or an amount of money.';

/** The least share of letter pairs that an edited text has in common with what it was. */
const ALIKE = 0.55;
/** A change with more candidates than this is a migration, not an edit. */
const MOST_PAIRS = 250_000;

/** Tags, variables, the names of plural branches, spaces and punctuation. */
const NOT_WORDS = /<\/?t\d+>|\{ *[\p{L}\d_]+ *(?:\}|, *\w+)|\b(?:one|other) \{|[\s\p{P}]/gu;

const profileOf = oncePer(({ id }: Unit) => {
  const { message, context } = splitKeyless(id);
  const words = ` ${message.replace(NOT_WORDS, ' ').toLowerCase()} `.replace(/ +/g, ' ');
  const variables = [...new Set([...message.matchAll(VARIABLE)].map(([, name]) => name))].sort();
  return {
    words,
    pairs: new Set(Array.from({ length: words.length - 1 }, (_, at) => words.slice(at, at + 2))),
    tags: message.match(TAG)?.length ?? 0,
    kind: JSON.stringify([context, variables]),
  };
});

function likeness(from: Unit, to: Unit): number {
  const [old, now] = [profileOf(from), profileOf(to)];
  if (old.tags > now.tags || old.words === ' ') return 0;
  let shared = 0;
  for (const pair of old.pairs) if (now.pairs.has(pair)) shared++;
  const share = (2 * shared) / (old.pairs.size + now.pairs.size);
  // "Save" has become "Save changes".
  const isWithin = now.words.includes(old.words) || old.words.includes(now.words);
  return isWithin && share > ALIKE / 1.5 ? Math.max(share, ALIKE) : share;
}

/**
 * For each new keyless text, the vanished one that it is an edit of: the likest, with the same context and variables,
 * so that the old translation still renders.
 */
export function findRewordings(gone: readonly Unit[], added: readonly Unit[]): Map<Unit, Unit> {
  const [before, after] = [gone.filter(isKeylessUnit), added.filter(isKeylessUnit)];
  const found = new Map<Unit, Unit>();
  if (before.length * after.length > MOST_PAIRS) return found;
  const byKind = groupBy(before.length > 0 ? after : [], (unit) => profileOf(unit).kind);
  const candidates = before.flatMap((from) =>
    (byKind.get(profileOf(from).kind) ?? []).flatMap((to) => {
      const score = likeness(from, to);
      return score >= ALIKE ? { from, to, score } : [];
    }),
  );
  const taken = new Set<Unit>();
  for (const { from, to } of candidates.sort((a, b) => b.score - a.score)) {
    if (found.has(to) || taken.has(from)) continue;
    found.set(to, from);
    taken.add(from);
  }
  return found;
}
