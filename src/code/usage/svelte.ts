import type { CodeFile } from '../syntax/file.ts';
import { type KeyUse, UNKNOWN } from './use.ts';

const MESSAGES = /import\s*(?:\*\s*as\s+(\w+)|\{([^}]*)\})\s*from\s*['"][^'"]*paraglide\/messages[^'"]*['"]/g;

/** Paraglide compiles each message to a function, so a use is `m.key` or `m['key']`, or the import of one. */
export function paraglideUses({ text }: CodeFile): KeyUse[] {
  return [...text.matchAll(MESSAGES)].flatMap(({ 1: all, 2: list = '', index: start }) => {
    const names = all ? [['m', all]] : (list.match(/\w[\w\s]*/g) ?? []).map((each) => each.trim().split(/\s+as\s+/));
    return names.flatMap(([own = '', local = own]): KeyUse[] => {
      if (own !== 'm') return [{ start, key: own, via: 'script' }];
      const uses = new RegExp(`(?<![\\w$.])${local}(?:\\.(\\w+)(\\()?|\\[(?:(['"])(.*?)\\3\\])?)`, 'g');
      return [...text.matchAll(uses)].map(({ 1: name, 2: call, 4: quoted, index }) => ({
        start: index,
        key: name ?? quoted ?? UNKNOWN,
        via: 'script',
        // Another `m` may be in scope, and what is not called may be its member.
        isOptional: name !== undefined && !call,
      }));
    });
  });
}
