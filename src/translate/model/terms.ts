import { groupBy } from '../../catalog/group.ts';
import { arrayOf } from '../arrays.ts';
import type { Gap, Reference } from '../types.ts';
import { wordsOf } from '../words.ts';

/** A word in this many gaps is settled before the rest are drafted. */
const RECURRING = 3;
/** Settling goes one request at a time, so it is kept to the most frequent words. */
const MOST_SETTLED_FIRST = 300;

const shortestFirst = <Item extends Gap | Reference>(items: readonly Item[]) =>
  [...items].sort((a, b) => a.unit.text.length - b.unit.text.length);

/**
 * Keeps one locale consistent with itself. For each word of its gaps, it holds the shortest translation that has the
 * word. The first one found stays, so that every batch is shown the same.
 */
export class Terms {
  readonly #counts = new Map<string, number>();
  readonly #uses = new Map<string, Reference>();

  /** `known` has lists of translations, the most trusted first. */
  constructor(
    gaps: readonly Gap[],
    known: readonly (readonly Reference[])[],
    isExemplary: (reference: Reference) => boolean,
  ) {
    for (const { unit } of gaps) {
      for (const word of wordsOf(unit)) this.#counts.set(word, (this.#counts.get(word) ?? 0) + 1);
    }
    for (const references of known) this.learn(references, isExemplary);
  }

  learn(references: readonly Reference[], isExemplary: (reference: Reference) => boolean = () => true): void {
    for (const reference of shortestFirst(references)) {
      const words = [...wordsOf(reference.unit)].filter((word) => this.#counts.has(word) && !this.#uses.has(word));
      if (words.length > 0 && isExemplary(reference)) for (const word of words) this.#uses.set(word, reference);
    }
  }

  /** The translations that show the words of these gaps, the most frequent word first. */
  usesFor(gaps: readonly Gap[]): Reference[] {
    const words = this.#mostFrequentFirst(new Set(gaps.flatMap(({ unit }) => [...wordsOf(unit)])));
    return [...new Set(words.flatMap((word) => this.#uses.get(word) ?? []))];
  }

  /** For each recurring word that has no translation yet, the shortest gap that has it. A list is never broken up. */
  settlersAmong(gaps: readonly Gap[]): Set<Gap> {
    const free = shortestFirst(gaps.filter(({ unit }) => arrayOf(unit) === undefined));
    const byWord = groupBy(
      free.flatMap((gap) => [...wordsOf(gap.unit)].map((word) => ({ word, gap }))),
      ({ word }) => word,
    );
    const open = [...byWord.keys()].filter(
      (word) => !this.#uses.has(word) && (this.#counts.get(word) ?? 0) >= RECURRING,
    );
    const words = this.#mostFrequentFirst(open).slice(0, MOST_SETTLED_FIRST);
    return new Set(words.flatMap((word) => byWord.get(word)?.[0]?.gap ?? []));
  }

  #mostFrequentFirst(words: Iterable<string>): string[] {
    return [...words].sort((a, b) => (this.#counts.get(b) ?? 0) - (this.#counts.get(a) ?? 0));
  }
}
