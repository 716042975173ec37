import type { Bundle, Syntax } from '../types.ts';

export interface Message {
  text: string;
  locale: string;
  syntax: Syntax;
}

export type Messages = Map<string, Message>;
export type Lookup = Pick<Messages, 'get'>;

/** `Intl` rejects some tags, and answers for the host where it knows none, which differs from server to browser. */
export function knownLocale(locale: string): string {
  try {
    return Intl.NumberFormat.supportedLocalesOf(locale)[0] ?? 'en';
  } catch {
    return knownLocale(/^([a-z]+)[-_]/.exec(locale)?.[1] ?? 'en');
  }
}

/** Adds a bundle's strings. A Map, because `constructor` and `__proto__` are keys like any other. */
export function addBundle(messages: Messages, { strings, locale, syntax, fallbacks, syntaxes }: Bundle): void {
  const amend = (keys: string[], fields: object) => {
    for (const key of keys) Object.assign(messages.get(key) ?? {}, fields);
  };
  const usual = { locale: knownLocale(locale), syntax: syntax ?? 'i18next' };
  for (const [key, text] of Object.entries(strings)) messages.set(key, { text, ...usual });
  for (const [name, keys] of Object.entries(fallbacks ?? {})) amend(keys, { locale: knownLocale(name) });
  for (const [name, keys] of Object.entries(syntaxes ?? {})) amend(keys, { syntax: name });
}
