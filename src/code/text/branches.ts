import { CHOICE } from './expression.ts';
import { flatten, type Part, type Phrase, wordsOf } from './phrase.ts';
import { hasWords } from './prose.ts';
import { ELLIPSIS } from './sentences.ts';

/** Copies the parts, since each sentence names its own values. */
function taking(parts: readonly Part[], side: 'yes' | 'no' | undefined): Part[] {
  return parts.flatMap((part): Part[] => {
    if (part.kind === 'choice') return side ? taking(part[side], side) : ELLIPSIS;
    return [part.kind === 'tag' ? { ...part, parts: taking(part.parts, side) } : { ...part }];
  });
}

/** A phrase in which one condition chooses words becomes a whole sentence for each case. */
export function splitBranches(phrase: Phrase): Phrase[] {
  const choices = flatten(phrase.parts).filter((part) => part.kind === 'choice');
  const test = choices[0]?.test;
  if (!test) return [phrase];
  const both = (['yes', 'no'] as const).map((side) => ({
    ...phrase,
    parts: taking(phrase.parts, side),
    branch: { test, side },
  }));
  const isSimple = choices.every((choice) => choice.test.text === test.text);
  if (isSimple && !phrase.obstacle && both.every(({ parts }) => hasWords(wordsOf(parts)))) return both;
  return [{ ...phrase, parts: taking(phrase.parts, undefined), obstacle: phrase.obstacle ?? CHOICE }];
}

/** The two sentences of a condition are wrapped together or not at all. */
export function shareObstacles<Each extends Phrase>(phrases: readonly Each[]): Each[] {
  return phrases.map((phrase, at) => {
    const twin = phrase.branch && phrases[at + (phrase.branch.side === 'yes' ? 1 : -1)];
    return twin?.obstacle && !phrase.obstacle ? { ...phrase, obstacle: twin.obstacle } : phrase;
  });
}
