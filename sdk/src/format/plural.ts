import type { Lookup, Message } from './messages.ts';

export const categoryOf = (locale: string, count: number, isOrdinal?: unknown) =>
  new Intl.PluralRules(locale, { type: isOrdinal ? 'ordinal' : 'cardinal' }).select(count);

/** The form for a count, of a group such as `pot_one` and `pot_other`, or `pot.one` and `pot.other`. */
export function pluralForm(messages: Lookup, key: string, count: number, isOrdinal: unknown): Message | undefined {
  for (const stem of isOrdinal ? [`${key}_ordinal_`, `${key}_`] : [`${key}_`, `${key}.`]) {
    const other = messages.get(`${stem}other`);
    if (!other) continue;
    const category = categoryOf(other.locale, count, isOrdinal);
    const zero = count === 0 && messages.get(`${stem}zero`);
    return zero || messages.get(stem + category) || (category === 'one' && messages.get(key)) || other;
  }
  return undefined;
}
