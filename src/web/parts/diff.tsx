import { diffArrays } from 'diff';
import { languageOf } from './format.ts';

/** Scripts that put no spaces between words are compared letter by letter. */
const WORDS = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]\p{M}*|[\p{L}\p{N}\p{M}]+|./gsu;

/** Past this many changes a diff is slow to make, and no easier to read than the two texts. */
const MOST_CHANGES = 200;

function partsOf(before: string, after: string) {
  const parts =
    before && after && diffArrays(before.match(WORDS) ?? [], after.match(WORDS) ?? [], { maxEditLength: MOST_CHANGES });
  return (
    parts ||
    [
      { value: [before], removed: true, added: false },
      { value: [after], removed: false, added: true },
    ].filter(({ value }) => value[0])
  );
}

/** A word diff. Null is absence. */
export const Diff = ({ before, after, locale }: { before: string | null; after: string | null; locale: string }) => (
  <div class="text" {...languageOf(locale).attributes}>
    {partsOf(before ?? '', after ?? '').map(({ value, added, removed }) => {
      const text = value.join('');
      return added ? <ins>{text}</ins> : removed ? <del>{text}</del> : text;
    })}
  </div>
);

export const Text = ({ value, locale }: { value: string; locale: string }) => (
  <div class="text" {...languageOf(locale).attributes}>
    {value}
  </div>
);
