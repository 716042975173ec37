import type { Lookup, Message } from './messages.ts';
import { categoryOf } from './plural.ts';
import { positionOf } from './positions.ts';

/** The `pot` and `pot_plural`, or `pot_0`, `pot_1` and so on, of i18next before version 21. */
export function legacyForm(messages: Lookup, key: string, count: number): Message | undefined {
  const plural = messages.get(`${key}_plural`);
  const any = plural ?? messages.get(`${key}_0`);
  if (any?.syntax !== 'i18next') return undefined;
  const at = positionOf('i18next', any.locale, count);
  if (plural) return at > 0 ? plural : undefined;
  // Weblate also numbers the form for millions, which comes before the last in languages such as French.
  const skipsMillions = at === 1 && categoryOf(any.locale, 1e6) === 'many' && categoryOf(any.locale, count) === 'other';
  return (
    (skipsMillions ? messages.get(`${key}_2`) : undefined) ?? messages.get(`${key}_${at}`) ?? messages.get(key) ?? any
  );
}
