import { groupBy } from '../../catalog/group.ts';
import { checkUnit, type Rules } from '../../catalog/messages/check.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { oncePer } from '../../catalog/once.ts';
import { isPseudo } from '../pseudo.ts';
import type { Correction, Gap, LocaleTask, Reference, Values } from '../types.ts';
import { wordsIn, wordsOf } from '../words.ts';
import { Terms } from './terms.ts';
import { tokensIn } from './tokens.ts';

const REFERENCE_TOKENS = 1500;
const TERM_TOKENS = 2000;
const CORRECTION_TOKENS = 600;
/** How many different translations of a gap's very text are shown. */
const MOST_SAME_TEXT = 8;

/** A word in more strings than this says nothing about likeness. */
const COMMON_WORD = 200;
const LEAST_LIKENESS = 0.25;

const parentOf = (key: string) => key.slice(0, Math.max(0, key.lastIndexOf('.')));
const lineOf = (unit: Unit) => unit.entries[0]?.line ?? 0;
const textOf = ({ unit, values }: Reference) => [unit.text, ...values].join();

/** Finds the two references that share most of their words with a unit. */
function similarFinder(references: readonly Reference[]): (unit: Unit) => Reference[] {
  const uses = references.flatMap((reference) => {
    const words = wordsOf(reference.unit);
    const candidate = { reference, size: words.size };
    return [...words].map((word) => ({ word, candidate }));
  });
  const byWord = groupBy(uses, ({ word }) => word);
  return (unit) => {
    const words = wordsOf(unit);
    const hits = [...words].map((word) => byWord.get(word) ?? []).filter(({ length }) => length <= COMMON_WORD);
    return [...groupBy(hits.flat(), ({ candidate }) => candidate)]
      .map(([{ reference, size }, { length }]) => ({ reference, likeness: length / (size + words.size - length) }))
      .filter(({ reference, likeness }) => likeness >= LEAST_LIKENESS && reference.unit.id !== unit.id)
      .sort((a, b) => b.likeness - a.likeness)
      .slice(0, 2)
      .map(({ reference }) => reference);
  };
}

/** Finds the references just before and after a unit, under its nearest parent that has any. */
function neighbourFinder(references: readonly Reference[]): (unit: Unit) => Reference[] {
  const byParent = groupBy(references, ({ unit }) => parentOf(unit.id));
  return (unit) => {
    let parent = parentOf(unit.id);
    while (parent && !byParent.has(parent)) parent = parentOf(parent);
    const siblings = byParent.get(parent) ?? [];
    const before = siblings.findLastIndex((sibling) => lineOf(sibling.unit) <= lineOf(unit));
    return siblings.slice(Math.max(0, before), before + 2);
  };
}

function within<Item>(budget: number, items: readonly Item[], textOf: (item: Item) => string): Item[] {
  let room = budget;
  return items.filter((item) => {
    const size = tokensIn(textOf(item)) + 10;
    if (size > room) return false;
    room -= size;
    return true;
  });
}

function relevantFirst(corrections: readonly Correction[], gaps: readonly Gap[]): Correction[] {
  const words = new Set(gaps.flatMap(({ unit }) => [...wordsOf(unit)]));
  return corrections
    .map((correction) => ({ correction, shared: [...wordsIn(correction.source)].filter((w) => words.has(w)).length }))
    .sort((a, b) => b.shared - a.shared)
    .map(({ correction }) => correction);
}

/** One reference for each different translation. */
function distinct(references: readonly Reference[]): Reference[] {
  const byValues = groupBy(references, ({ values }) => JSON.stringify([...values.values()]));
  return [...byValues.values()].flatMap(([first]) => first ?? []);
}

/** The existing translations that the model is shown with one locale's gaps. It keeps only those that it may show. */
export class Examples {
  readonly terms: Terms;
  readonly #matches = new Map<Gap, { sameText: Reference[]; similar: Reference[]; neighbours: Reference[] }>();
  readonly #inParent = new Map<Gap, { locale: string; values: Values }>();
  readonly #corrections: readonly Correction[];

  constructor({ locale, gaps, references, unreviewed = [], parent, corrections }: LocaleTask, rules: Rules) {
    const findingsIn = oncePer(({ unit, values }: Reference) =>
      checkUnit(unit, locale, (key) => values.get(key), rules),
    );
    const isExemplary = (reference: Reference) => !isPseudo(reference) && findingsIn(reference).length === 0;
    const isSound = (reference: Reference) =>
      !isPseudo(reference) && findingsIn(reference).every(({ severity }) => severity !== 'error');
    const current = references.filter(({ isEarlier }) => !isEarlier);
    const [similar, neighbours] = [similarFinder(current), neighbourFinder(current)];
    const byText = groupBy(references, ({ unit }) => unit.text);
    const parents = new Map(parent?.references.filter((each) => !each.isEarlier).map((each) => [each.unit.id, each]));
    for (const gap of gaps) {
      const { unit } = gap;
      // A string's own translation is no example for it.
      const isOther = (reference: Reference) => reference.unit.id !== unit.id;
      this.#matches.set(gap, {
        sameText: distinct(byText.get(unit.text)?.filter(isOther).filter(isSound) ?? []).slice(0, MOST_SAME_TEXT),
        similar: similar(unit).filter(isExemplary),
        neighbours: neighbours(unit).filter(isOther).filter(isExemplary),
      });
      const inParent = parents.get(unit.id);
      if (parent && inParent && !isPseudo(inParent))
        this.#inParent.set(gap, { locale: parent.locale, values: inParent.values });
    }
    this.terms = new Terms(gaps, [current, unreviewed], isExemplary);
    this.#corrections = corrections;
  }

  inParent(gap: Gap) {
    return this.#inParent.get(gap);
  }

  /** What goes with one batch. Translations of a gap's very text, which memory would not reuse, are outside the budget. */
  for(gaps: readonly Gap[]): { references: Reference[]; terms: Reference[]; corrections: Correction[] } {
    const matches = gaps.flatMap((gap) => this.#matches.get(gap) ?? []);
    const sameText = new Set(matches.flatMap((each) => each.sameText));
    const found = [...matches.map(({ similar }) => similar), ...matches.map(({ neighbours }) => neighbours)];
    // Every gap's best match comes before any gap's second best.
    const ranked = new Set([0, 1].flatMap((rank) => found.flatMap((each) => each[rank] ?? [])));
    const others = [...ranked].filter((reference) => !sameText.has(reference));
    const references = [...sameText, ...within(REFERENCE_TOKENS, others, textOf)];
    const asked = new Set(gaps.map(({ unit }) => unit.id));
    const terms = this.terms.usesFor(gaps).filter((use) => !references.includes(use) && !asked.has(use.unit.id));
    return {
      references,
      terms: within(TERM_TOKENS, terms, ({ unit, values }) => [unit.text, ...values.values()].join()),
      corrections: within(
        CORRECTION_TOKENS,
        relevantFirst(this.#corrections, gaps),
        (c) => c.source + c.machine + c.human,
      ),
    };
  }
}
