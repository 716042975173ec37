import { type Context, type Formatter, formatDate, formatNumber } from './formatter.ts';
import { icu } from './icu.ts';
import { icuLite } from './icu-lite.ts';

/** A value that shows as the locale writes it, and still counts as its number in a plural or a format. */
function localized(name: string, value: unknown, context: Context): unknown {
  const { amount, currency } = Object(value);
  const isDate = value instanceof Date;
  if (!isDate && !currency && (typeof value !== 'number' || /year/i.test(name))) return value;
  const number = Number(currency ? amount : value);
  const show = () => {
    try {
      return isDate
        ? formatDate(value, context)
        : formatNumber(number, context, currency && { style: 'currency', currency });
    } catch {
      return currency ? `${amount} ${currency}` : String(value);
    }
  };
  return { valueOf: () => number, toString: show };
}

/** ICU in which a bare `{name}` formats its date, number or money, since JSX has no place to ask for a format. */
export const keyless: Formatter = (text, given) => {
  const entries = Object.entries(given.variables).map(([name, value]) => [name, localized(name, value, given)]);
  const context = { ...given, variables: Object.fromEntries(entries) };
  return text.includes('::') ? icu(text, context, true) : icuLite(text, context);
};
