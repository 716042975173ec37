import type { ParsedFile } from '../syntax/file.ts';
import { contains } from '../syntax/node.ts';
import { splitBranches } from './branches.ts';
import type { Hints } from './hints.ts';
import { findJsxText, holds } from './jsx.ts';
import { findLiterals } from './literals.ts';
import { nameParts, type Phrase } from './phrase.ts';
import { applyHints } from './value.ts';
import { findTemplateText } from './vue.ts';

/** A file's user-facing phrases, in order. A phrase may be nested in another's values or tags, but they share no words. */
export function findPhrases(file: ParsedFile, hints?: Hints): Phrase[] {
  const inScripts = file.scripts.flatMap(({ root }) => {
    const { phrases, closed } = findJsxText(root);
    return [...phrases, ...findLiterals(root).filter((literal) => !closed.some((span) => contains(span, literal)))];
  });
  const found: Phrase[] = [];
  for (const phrase of [...inScripts, ...findTemplateText(file)].sort((a, b) => a.start - b.start || b.end - a.end)) {
    if (found.some((outer) => holds(outer, phrase) && (phrase.kind !== 'attribute' || outer.kind !== 'text'))) continue;
    found.push(phrase);
  }
  const phrases = found.flatMap(splitBranches);
  for (const { parts } of phrases) {
    if (hints) applyHints(parts, hints);
    nameParts(parts);
  }
  return phrases;
}
