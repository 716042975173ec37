import type { Place } from '../../catalog/place.ts';
import { digest } from '../../store/ids.ts';
import type { Bundle, Key } from '../../store/records.ts';
import { releasedValue } from '../work/sheet.ts';

export type BundleRow = [key: string, value: string, place: Place | null];

export const byFirst = (a: readonly [string, ...unknown[]], b: readonly [string, ...unknown[]]): number =>
  a[0] < b[0] ? -1 : 1;

/** The bundle of each named chunk that has anything to release. Sorting makes it blind to a file's order. */
export function buildBundles(keys: Iterable<Key>, chunks: Iterable<string>): Map<string, Bundle> {
  const rows = new Map([...chunks].map((chunk) => [chunk, [] as BundleRow[]]));
  for (const key of keys) {
    const value = releasedValue(key);
    if (value !== null) rows.get(key.chunk)?.push([key.key, value, key.place]);
  }
  const bundles = new Map<string, Bundle>();
  for (const [chunk, list] of rows) {
    if (list.length === 0) continue;
    const content = Buffer.from(JSON.stringify(list.sort(byFirst)));
    bundles.set(chunk, { hash: digest(content), content });
  }
  return bundles;
}

export const readBundle = ({ content }: Bundle): BundleRow[] => JSON.parse(new TextDecoder().decode(content));
