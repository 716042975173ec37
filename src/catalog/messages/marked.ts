import type { Entry } from '../formats/types.ts';
import type { Unit } from './types.ts';

/**
 * Stands for the source text that a translation was made for, when all that is known is that its own file marks it as
 * needing work. It starts with a control character, so no real text equals it.
 */
export const MARKED = '\u001emarked';

export const MARKED_MESSAGE = 'Its file marks this translation as needing work. Review it, and remove the mark.';

/** Whether a locale's file marks any form of the unit. */
export function isMarked({ id, plural }: Unit, entries: ReadonlyMap<string, Entry>): boolean {
  if (!plural) return entries.get(id)?.stale === true;
  for (const key of plural.keys.values()) if (entries.get(key)?.stale) return true;
  return false;
}
