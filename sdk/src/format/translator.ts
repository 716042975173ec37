import type { Syntax, Variables } from '../types.ts';
import type { Formatter } from './formatter.ts';
import type { Lookup, Message } from './messages.ts';
import { pluralForm } from './plural.ts';

export interface Setup {
  formatters: Partial<Record<Syntax, Formatter>>;
  timeZone?: string;
  /** Finds plural forms that are named otherwise than by their category. */
  otherForm?: (messages: Lookup, key: string, count: number) => Message | undefined;
  /** Changes each message's text before it is formatted. */
  prepare?: (text: string) => string;
}

/** Messages may include each other, but a circle of them must end. */
const MAX_INCLUDES = 20;

/** Undefined when no bundle has the key. It never throws: a message that cannot be formatted is shown as written. */
export function translate(messages: Lookup, setup: Setup, key: string, given?: Variables): string | undefined {
  let includes = 0;

  function format(key: string, variables: Variables): string | undefined {
    const { Count, n, count = Count ?? n, context, ordinal } = variables as Record<string, unknown>;
    const find = (name: string) =>
      (typeof count === 'number' &&
        (pluralForm(messages, name, count, ordinal) ?? setup.otherForm?.(messages, name, count))) ||
      messages.get(name);
    const message = (context ? find(`${key}_${context}`) : undefined) ?? find(key) ?? messages.get(`${key}.other`);
    if (!message) return undefined;
    const text = setup.prepare?.(message.text) ?? message.text;
    const include = (other: string, more?: object) => {
      // i18next names another file's key as `common:key`, and its own file's keys without the prefix.
      const names = [
        other.replace(':', '.'),
        ...[...key.matchAll(/\./g)].map(({ index }) => key.slice(0, index + 1) + other),
      ];
      for (const name of includes++ < MAX_INCLUDES ? names : []) {
        const found = format(name, { ...variables, ...more });
        if (found !== undefined) return found;
      }
      return other;
    };
    try {
      const { locale, syntax } = message;
      return setup.formatters[syntax]?.(text, { locale, timeZone: setup.timeZone, count, variables, include }) ?? text;
    } catch {
      return text;
    }
  }

  return format(key, given ?? {});
}
