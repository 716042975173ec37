import type { Variables } from '../types.ts';

/** What formatting one message needs beside its text. */
export interface Context {
  locale: string;
  timeZone: string | undefined;
  count: unknown;
  variables: Variables;
  /** Another message, for one that includes it. */
  include(key: string, more?: object): string;
}

export type Formatter = (text: string, context: Context) => string;

const own = (object: unknown, name: string): unknown =>
  name in Object.prototype && !Object.keys(Object(object)).includes(name) ? undefined : Object(object)[name];

/** `user.name` is a name of its own, or else a path. */
export const variable = ({ variables }: Context, name: string): unknown =>
  own(variables, name) ?? name.split('.').reduce(own, variables);

export const formatDate = (value: unknown, { locale, timeZone }: Context, options?: Intl.DateTimeFormatOptions) =>
  new Intl.DateTimeFormat(locale, { timeZone, ...options }).format(new Date(value as Date));

export const formatNumber = (value: unknown, { locale }: Context, options?: Intl.NumberFormatOptions) =>
  Number(value).toLocaleString(locale, options);

/** A placeholder with no value stays as it is written. */
export const asText = (value: unknown, written: string, context: Context): string =>
  value instanceof Date ? formatDate(value, context) : String(value ?? written);

/** For syntaxes that cannot ask for a number format. Four digits stay ungrouped, since they may be a year. */
export const asLocalText = (value: unknown, written: string, context: Context): string =>
  typeof value === 'number'
    ? formatNumber(value, context, { useGrouping: value > 9999 || value < -9999, maximumFractionDigits: 9 })
    : asText(value, written, context);

export function anyCase(context: Context, name: string): unknown {
  const spelled = Object.keys(context.variables).find((own) => own.toLowerCase() === name.toLowerCase());
  return variable(context, spelled ?? name);
}

/** Arguments count from 1, in a list or by name. */
export const numbered = (context: Context, number: number) =>
  variable(context, String(Array.isArray(context.variables) ? number - 1 : number));
