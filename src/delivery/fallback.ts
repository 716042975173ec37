import { groupBy } from '../catalog/group.ts';
import type { SyntaxName, Unit } from '../catalog/messages/types.ts';
import { indexSource, keysOf } from '../catalog/messages/units.ts';
import type { Place } from '../catalog/place.ts';

/** A released string, with the locale that it is written in. */
export interface Released {
  key: string;
  value: string;
  place: Place | null;
  syntax: SyntaxName;
  locale: string;
}

/** `zh-Hant-TW` gives `zh-Hant` and `zh`. */
export const parentsOf = (locale: string): string[] =>
  [...locale.matchAll(/-/g)].map(({ index }) => locale.slice(0, index)).reverse();

function unitsOf(layer: readonly Released[]): Unit[] {
  return [...groupBy(layer, ({ syntax }) => syntax)].flatMap(([syntax, strings]) => {
    const entries = strings.map(({ key, value }) => ({ key, value, segments: [], line: 0 }));
    return indexSource(entries, syntax).units;
  });
}

/**
 * Each message from the first layer that has it. A plural group comes whole from one layer, so a language never gains
 * another's forms. The last layer, the source, has the last word on which keys are one group.
 */
export function withFallback(layers: readonly (readonly Released[])[]): Released[] {
  const [own = [], ...others] = layers;
  const groups = new Map<string, string[]>();
  for (const unit of others.flatMap(unitsOf)) {
    const keys = keysOf(unit);
    if (unit.plural) for (const key of keys) groups.set(key, keys);
  }
  const taken = new Map(own.map((string) => [string.key, string]));
  for (const layer of others) {
    const gaps = layer.filter(({ key }) => !(groups.get(key) ?? [key]).some((form) => taken.has(form)));
    for (const string of gaps) taken.set(string.key, string);
  }
  return [...taken.values()];
}
