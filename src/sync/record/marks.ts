import { createHash } from 'node:crypto';
import { groupBy } from '../../catalog/group.ts';
import type { Unit } from '../../catalog/messages/types.ts';

const LENGTH = 7;

export const shortHash = (text: string): string =>
  createHash('sha256').update(text).digest('base64url').slice(0, LENGTH);

/** A short name for one locale's key, whatever its source. */
export const keyMark = ({ locale, key }: { locale: string; key: string }): string => `${locale} ${shortHash(key)}`;

/** A short name for one locale's unit, which changes with its source. Without a unit, it stands for a key's removal. */
export const unitMark = (locale: string, unit: Unit | undefined, key = ''): string =>
  `${locale} ${shortHash(JSON.stringify(unit ? [unit.id, unit.text] : [key]))}`;

/** By lists of locales, so that a key which is marked in fifty locales is written once. */
export function pack(marks: Iterable<string>): Record<string, string> {
  const byHash = [...groupBy(marks, (mark) => mark.slice(-LENGTH))].sort(([a], [b]) => (a < b ? -1 : 1));
  const localesOf = (own: string[]) => own.map((mark) => mark.slice(0, -LENGTH - 1)).sort();
  const byLocales = groupBy(byHash, ([, own]) => localesOf(own).join());
  return Object.fromEntries([...byLocales].map(([locales, own]) => [locales, own.map(([hash]) => hash).join('')]));
}

export function unpack(packed: Record<string, string>): Set<string> {
  const marks = Object.entries(packed).flatMap(([locales, hashes]) =>
    (hashes.match(new RegExp(`.{${LENGTH}}`, 'g')) ?? []).flatMap((hash) =>
      locales.split(',').map((locale) => `${locale} ${hash}`),
    ),
  );
  return new Set(marks);
}
