import type { Formatters, IntlMessageFormat } from 'intl-messageformat';
import type { Bundle } from '../types.ts';
import type { Context } from './formatter.ts';
import { icuLite } from './icu-lite.ts';

const MAX_COMPILED = 5000;

let Library: typeof IntlMessageFormat | undefined;
let loading: Promise<void> | undefined;
let isSettled = false;
const compiled = new Map<string, IntlMessageFormat>();

/** Loads intl-messageformat if the bundles need it. Undefined when there is nothing to wait for. It never rejects. */
export function loadIcu(bundles: readonly Bundle[]): Promise<void> | undefined {
  if (isSettled || !bundles.some(({ syntax, syntaxes }) => syntax === 'icu' || syntaxes?.icu)) return undefined;
  loading ??= import('intl-messageformat')
    .catch(() => undefined)
    .then((module) => {
      Library = module?.IntlMessageFormat;
      isSettled = true;
    });
  return loading;
}

const formattersIn = (timeZone: string): Formatters => ({
  getNumberFormat: (locale, options) => new Intl.NumberFormat(locale, options as Intl.NumberFormatOptions),
  getDateTimeFormat: (locale, options) => new Intl.DateTimeFormat(locale, { timeZone, ...options }),
  getPluralRules: (locale, options) => new Intl.PluralRules(locale, options),
});

function compile(Format: typeof IntlMessageFormat, text: string, locale: string, timeZone: string | undefined) {
  const id = `${locale} ${timeZone} ${text}`;
  const known = compiled.get(id);
  if (known) return known;
  if (compiled.size >= MAX_COMPILED) compiled.clear();
  // Tags are text here, in every syntax alike. Rich text finds them by itself.
  const format = new Format(
    text,
    locale,
    {},
    { ignoreTag: true, formatters: timeZone ? formattersIn(timeZone) : undefined },
  );
  compiled.set(id, format);
  return format;
}

/** With `showsObjects`, a variable that is an object is shown by its `toString`. */
export const icu = (text: string, context: Context, showsObjects?: boolean): string => {
  if (!/[{']/.test(text)) return text;
  try {
    const { locale, timeZone, variables } = context;
    const result =
      Library && compile(Library, text, locale, timeZone).format<unknown>({ ...variables } as Record<string, unknown>);
    if (typeof result === 'string' || (result && showsObjects)) return [result].flat().join('');
  } catch {
    // A missing variable must not break the page.
  }
  return icuLite(text, context);
};
