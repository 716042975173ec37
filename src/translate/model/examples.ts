import { groupBy } from '../../catalog/group.ts';
import { checkUnit, type Rules } from '../../catalog/messages/check.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { oncePer } from '../../catalog/once.ts';
import type { Correction, Gap, LocaleTask, Reference } from '../types.ts';
import { tokensIn } from './tokens.ts';

/** The existing translations that are shown to the model with a batch. */
export interface Examples {
  references: Reference[];
  corrections: Correction[];
}

const REFERENCE_TOKENS = 1500;
const CORRECTION_TOKENS = 600;

/** A word in more strings than this says nothing about likeness. */
const COMMON_WORD = 200;
const LEAST_LIKENESS = 0.25;

const wordsIn = (text: string) => new Set(text.toLowerCase().match(/[\p{Script=Han}]|[\p{L}\p{M}]{3,}/gu));
const parentOf = (key: string) => key.slice(0, Math.max(0, key.lastIndexOf('.')));
const lineOf = (unit: Unit) => unit.entries[0]?.line ?? 0;

/** Every locale asks about the same units. */
const wordsOf = oncePer((unit: Unit) => wordsIn(unit.entries.map(({ value }) => value).join(' ')));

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
      .filter(({ likeness }) => likeness >= LEAST_LIKENESS)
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

export function exampleFinder(task: LocaleTask, rules: Rules): (gaps: readonly Gap[]) => Examples {
  const { locale, references, corrections } = task;
  const finders = [similarFinder(references), neighbourFinder(references)];
  const isExemplary = ({ unit, values }: Reference) =>
    ![...values.values()].some((value) => value.includes('⟦')) &&
    checkUnit(unit, locale, (key) => values.get(key), rules).length === 0;
  return (gaps) => {
    const found = finders.flatMap((find) => gaps.map(({ unit }) => find(unit)));
    // Every gap's best match comes before any gap's second best.
    const ranked = new Set([0, 1].flatMap((rank) => found.flatMap((matches) => matches[rank] ?? [])));
    return {
      references: within(REFERENCE_TOKENS, [...ranked].filter(isExemplary), ({ unit, values }) =>
        [unit.text, ...values].join(),
      ),
      corrections: within(CORRECTION_TOKENS, relevantFirst(corrections, gaps), (c) => c.source + c.machine + c.human),
    };
  };
}
