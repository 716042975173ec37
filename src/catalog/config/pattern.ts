import { keyMatcher } from '../glob.ts';
import { KEYS } from './fields.ts';
import type { Config, FileSet } from './types.ts';

const MAX_SPELLING_LENGTH = 40;

/** What `{locale}` and `{chunk}` stand for in one path. `chunk` is empty when the pattern has none. */
export interface Binding {
  spelling: string;
  chunk: string;
}

export function fillPattern(pattern: string, { spelling, chunk }: Binding): string {
  return pattern.replace(/\{(locale|chunk)\}/g, (_, name) => (name === 'locale' ? spelling : chunk));
}

/** A path up to its last slash. */
export const folderOf = (path: string): string => path.replace(/[^/]*$/, '');

/** The folder that holds all of a pattern's files: empty, or ending in a slash. */
export function patternFolder(pattern: string): string {
  return folderOf(pattern.replace(/\{.*/s, ''));
}

/** Gives every way to read a path, shortest first part first: `{chunk}_{locale}` can split `app_pt_BR` in two. */
export function patternMatcher(pattern: string): (path: string) => Binding[] {
  // Literals are at the even places, and the names of placeholders between them.
  const parts = pattern.split(/\{(locale|chunk)\}/);
  const head = parts[0] ?? '';
  const tail = parts.at(-1) ?? '';

  function read(path: string, at: number, part: number, binding: Binding): Binding[] {
    if (part === parts.length) return at === path.length ? [binding] : [];
    const name = parts[part] === 'locale' ? 'spelling' : 'chunk';
    const literal = parts[part + 1] ?? '';
    if (binding[name]) {
      const expected = binding[name] + literal;
      return path.startsWith(expected, at) ? read(path, at + expected.length, part + 2, binding) : [];
    }
    const found: Binding[] = [];
    for (let end = path.indexOf(literal, at + 1); end >= 0; end = path.indexOf(literal, end + 1)) {
      const value = path.slice(at, end);
      if (name === 'spelling' && (value.length > MAX_SPELLING_LENGTH || value.includes('/'))) break;
      const { spelling, chunk } = binding;
      const next = name === 'spelling' ? { spelling: value, chunk } : { spelling, chunk: value };
      found.push(...read(path, end + literal.length, part + 2, next));
    }
    return found;
  }

  return (path) =>
    path.startsWith(head) && path.endsWith(tail) ? read(path, head.length, 1, { spelling: '', chunk: '' }) : [];
}

/** Whether a path is one of `exclude`, or lies in one of its folders. */
export function exclusionMatcher(exclude: readonly string[]): (path: string) => boolean {
  const globs = exclude.map((path) => path.replace(/\{(?:locale|chunk)\}/g, '*').replace(/\/$/, ''));
  const anyDepth = globs.flatMap((glob) => [glob, glob.replaceAll('**/', '')]);
  return keyMatcher(anyDepth.flatMap((glob) => [glob, `${glob}/*`]));
}

/** The pattern of a set's source files, where that is not its `path`. */
export const sourcePattern = ({ source }: Pick<FileSet, 'source'>) => (source === KEYS ? undefined : source);

/** The folders that hold all of a config's files. */
export const foldersOf = ({ files }: Pick<Config, 'files'>): string[] =>
  files.flatMap((set) => [set.path, sourcePattern(set) ?? []].flat().map(patternFolder));
