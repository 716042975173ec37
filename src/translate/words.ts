import { messageOfSource } from '../catalog/messages/source.ts';
import type { Unit } from '../catalog/messages/types.ts';
import { VERBATIM } from '../catalog/messages/verbatim.ts';
import { oncePer } from '../catalog/once.ts';

/** A unit's source without its placeholders, tags and addresses. */
export const proseOf = (unit: Unit, text: string): string => messageOfSource(unit, text).prose.replace(VERBATIM, ' ');

/** Makes "libraries" and "library" one word. In a language other than English it does little, and no harm. */
const singular = (word: string) => word.replace(/(?<=..)ies$/, 'y').replace(/(?<=..[^s])s$/, '');

/** The words by which texts are compared. */
export const wordsIn = (text: string): Set<string> =>
  new Set(
    text
      .toLowerCase()
      .match(/[\p{Script=Han}]|[\p{L}\p{M}]{3,}/gu)
      ?.map(singular),
  );

/** Remembered, as every locale asks about the same units. */
export const wordsOf = oncePer((unit: Unit) =>
  wordsIn(unit.entries.map(({ value }) => proseOf(unit, value)).join(' ')),
);
