import { isDeepStrictEqual } from 'node:util';
import { CST, Lexer } from 'yaml';
import { UserError, unlessRefused } from '../../catalog/errors.ts';
import { type Fields, isFields } from '../parse.ts';
import { own } from '../schema.ts';
import { spliceYaml, writtenIn } from './splice.ts';

function mergeFields(fork: Fields, ours: Fields, theirs: Fields, depth = 0): Fields {
  const names = [...new Set([...Object.keys(theirs), ...Object.keys(ours)])];
  return Object.fromEntries(
    names.map((name) => {
      const [was, one, other] = [own(fork, name), own(ours, name), own(theirs, name)];
      if (isDeepStrictEqual(was, one) || isDeepStrictEqual(one, other)) return [name, other];
      if (isDeepStrictEqual(was, other)) return [name, one];
      // A gate or an experiment that the base has deleted has nothing left to change.
      if (depth === 1 && other === undefined) return [name, undefined];
      if (isFields(one) && (isFields(other) || (depth === 0 && !other)))
        return [name, mergeFields(isFields(was) ? was : {}, one, isFields(other) ? other : {}, depth + 1)];
      throw new UserError('conflict', `Both sides changed ${name}.`);
    }),
  );
}

const commentsIn = (text: string) =>
  new Set(
    [...new Lexer().lex(text)].filter((token) => CST.tokenType(token) === 'comment').map((comment) => comment.trim()),
  );

/**
 * Merges by meaning what Git cannot merge by lines, as when both sides add a gate at the end. Undefined where both
 * changed one setting, or where a comment that `ours` added would be lost.
 */
export function mergeFlags(fork: string, ours: string, theirs: string): string | undefined {
  const merged = unlessRefused(() =>
    spliceYaml(theirs, mergeFields(writtenIn(fork), writtenIn(ours), writtenIn(theirs))),
  );
  if (merged === undefined) return undefined;
  const [old, kept] = [commentsIn(fork), commentsIn(merged)];
  return [...commentsIn(ours)].every((comment) => old.has(comment) || kept.has(comment)) ? merged : undefined;
}
