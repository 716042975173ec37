import type { Config } from '../catalog/config/types.ts';
import { keyMatcher } from '../catalog/glob.ts';
import { lackingForms } from '../catalog/messages/forms.ts';
import type { Lookup, Unit } from '../catalog/messages/types.ts';
import { keysOf } from '../catalog/messages/units.ts';
import { staleForms } from './stale-forms.ts';
import type { Gap, Values } from './types.ts';

/** What one locale has for a unit. An empty string is no translation. */
export function valuesOf(unit: Unit, get: Lookup): Values {
  const values = new Map<string, string>();
  for (const key of keysOf(unit)) {
    const value = get(key);
    if (value) values.set(key, value);
  }
  return values;
}

export function gapFinder(config: Pick<Config, 'ignore'>) {
  const isIgnored = keyMatcher(config.ignore);
  return (unit: Unit, locale: string, get: Lookup, staleFrom?: string): Gap | undefined => {
    if (!unit.translatable || unit.entries.some(({ key }) => isIgnored(key))) return undefined;
    if (staleFrom !== undefined && staleFrom !== unit.text) {
      const current = valuesOf(unit, get);
      if (current.size > 0) return { unit, forms: staleForms(unit, locale, current), current, staleFrom };
    }
    const forms = lackingForms(unit, locale, get);
    return forms.length > 0 ? { unit, forms, current: valuesOf(unit, get) } : undefined;
  };
}
