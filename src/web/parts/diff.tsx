import { diffArrays } from 'diff';
import { languageOf } from './format.ts';

/** Scripts that put no spaces between words are compared letter by letter. */
const WORDS = /(?:(?![\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}])[\p{L}\p{N}]\p{M}*)+|.\p{M}*/gsu;

/** Past this many changes a diff is slow to make, and no easier to read than the two texts. */
const MOST_CHANGES = 200;

/** A change, and the unchanged text after it. */
interface DiffRun {
  removed: string;
  added: string;
  kept: string;
}

function runsOf(before: string, after: string): DiffRun[] {
  const [from, to] = [before.match(WORDS), after.match(WORDS)];
  const parts = from && to && diffArrays(from, to, { maxEditLength: MOST_CHANGES });
  if (!parts) return [{ removed: before, added: after, kept: '' }];
  let run = { removed: '', added: '', kept: '' };
  const runs = [run];
  for (const { value, added, removed } of parts) {
    const isChange = added || removed;
    // Changed words with only a space between them read better as one change.
    if (isChange && run.kept === ' ' && run.removed && run.added) {
      Object.assign(run, { removed: `${run.removed} `, added: `${run.added} `, kept: '' });
    } else if (isChange && run.kept) {
      run = { removed: '', added: '', kept: '' };
      runs.push(run);
    }
    run[added ? 'added' : removed ? 'removed' : 'kept'] += value.join('');
  }
  for (const each of runs.filter(({ removed, added }) => removed.endsWith(' ') && added.endsWith(' '))) {
    Object.assign(each, { removed: each.removed.slice(0, -1), added: each.added.slice(0, -1), kept: ` ${each.kept}` });
  }
  return runs;
}

/** A word diff. Null is absence. */
export const Diff = ({ before, after, locale }: { before: string | null; after: string | null; locale: string }) => (
  <div class="text" {...languageOf(locale).attributes}>
    {runsOf(before ?? '', after ?? '').map(({ removed, added, kept }) => [
      removed && <del>{removed}</del>,
      added && <ins>{added}</ins>,
      kept,
    ])}
  </div>
);

export const Text = ({ value, locale }: { value: string; locale: string }) => (
  <div class="text" {...languageOf(locale).attributes}>
    {value}
  </div>
);
