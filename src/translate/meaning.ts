import type { Unit } from '../catalog/messages/types.ts';
import { VERBATIM } from '../catalog/messages/verbatim.ts';
import { oncePer } from '../catalog/once.ts';
import { proseOf } from './words.ts';

/** With fewer, as in "Group" or "Back up now", the key may be all that tells a noun from a verb. */
const SENTENCE_WORDS = 4;
const SENTENCE_END = /\p{Sentence_Terminal}\s*$/u;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

/** Parts of a key that say who speaks or is spoken of, which the source's language may not show. */
const CONTEXT_WORD =
  /^(?:(?:fe)?male|masc(?:uline)?|fem(?:inine)?|neuter|nonbinary|(?:in)?formal|polite|wom[ae]n|m[ae]n)$/;
const CONTEXT_LETTER = /[_.-][mf]$/;

function wordList(text: string): string[] {
  const parts = UNSPACED.test(text)
    ? [...new Intl.Segmenter('en', { granularity: 'word' }).segment(text)].map(({ segment }) => segment)
    : text.split(/\s+/);
  return parts.filter((part) => /\p{L}/u.test(part));
}

/** The branches of a plural are alternatives, so their words are not added up. */
function longestBranch(text: string): number {
  const stretches = text.replace(VERBATIM, ' ').split(/[{}|]/);
  const branches = stretches.filter((stretch) => !/,\s*(?:plural|select|selectordinal)\s*,/.test(stretch));
  return branches.reduce((most, branch) => Math.max(most, wordList(branch).length), 0);
}

function isSentence(unit: Unit): boolean {
  const text = unit.entries.find(({ key }) => key === unit.id)?.value ?? '';
  // A text such as "is not a valid address" ends a sentence that begins elsewhere, and agrees with its subject.
  if (/^\s*\p{Ll}+\s/u.test(text)) return false;
  const prose = proseOf(unit, text);
  const words = Math.min(wordList(prose).length, longestBranch(text));
  return words >= SENTENCE_WORDS - (SENTENCE_END.test(prose) ? 1 : 0);
}

const nameOf = (unit: Unit) => unit.plural?.base ?? unit.id;

function namesContext(unit: Unit): boolean {
  const parts = nameOf(unit).split(/[^\p{L}]+|(?<=\p{Ll})(?=\p{Lu})/u);
  return CONTEXT_LETTER.test(nameOf(unit)) || parts.some((part) => CONTEXT_WORD.test(part.toLowerCase()));
}

export const standsAlone = oncePer((unit: Unit) => !namesContext(unit) && isSentence(unit));

const descriptionOf = ({ entries }: Unit) => entries.find(({ description }) => description)?.description?.trim() ?? '';

/** `left` for `left_guest`, which is how i18next names a context. */
const stemOf = (unit: Unit) => nameOf(unit).replace(/(?<=[^._])_[^._]+$/, '');

/**
 * Takes units that have one source text. Those that surely mean the same get equal labels, and one that only its key
 * or its place explains gets none. `left` and `left_guest` exist so that they can differ, so the second gets none.
 */
export function meaningsAmong(units: readonly Unit[]): (unit: Unit) => string | undefined {
  const namesByStem = new Map<string, Set<string>>();
  for (const unit of units)
    namesByStem.set(stemOf(unit), (namesByStem.get(stemOf(unit)) ?? new Set()).add(nameOf(unit)));
  const isVariant = (unit: Unit) => stemOf(unit) !== nameOf(unit) && (namesByStem.get(stemOf(unit))?.size ?? 0) > 1;
  return (unit) => (standsAlone(unit) && !isVariant(unit) ? `${unit.kind} ${descriptionOf(unit)}` : undefined);
}
