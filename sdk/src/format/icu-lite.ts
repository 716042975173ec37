import { asText, type Formatter, formatDate, formatNumber, variable } from './formatter.ts';
import { categoryOf } from './plural.ts';

type Length = 'short' | 'medium' | 'long' | 'full';

/**
 * ICU without skeletons, for where intl-messageformat is not at hand: the loader has no room for it. It also shows
 * what it can of a message that the library refuses, as for a missing variable.
 */
export const icuLite: Formatter = (text, context) => {
  let at = 0;

  function take(pattern: RegExp): (string | undefined)[] {
    pattern.lastIndex = at;
    const match = pattern.exec(text) ?? [''];
    at += match[0].length;
    return match;
  }

  function branch(value: unknown, type: string): string {
    const count = Number(value) - Number(take(/\s*offset:\s*(\d+)/y)[1] ?? 0);
    const isPlural = type !== 'select';
    const branches = new Map<unknown, string>();
    for (; ; at++) {
      const [, name] = take(/\s*([^\s{}]+)\s*\{/y);
      if (!name) break;
      branches.set(name, body(isPlural ? formatNumber(count, context) : ''));
    }
    take(/\s*\}/y);
    const category = isPlural && categoryOf(context.locale, count, type !== 'plural');
    return branches.get((isPlural ? '=' : '') + value) ?? branches.get(category) ?? branches.get('other') ?? '';
  }

  function argument(name: string, type = ''): string {
    const value = variable(context, name);
    if (/^[ps]/.test(type)) return branch(value, type);
    const style = take(/([^}]*)\}/y)[1] ?? '';
    const length = /short|medium|long|full/.exec(style)?.[0] as Length | undefined;
    if (value == null || !type) return asText(value, `{${name}}`, context);
    if (type === 'date') return formatDate(value, context, { dateStyle: length });
    if (type === 'time') return formatDate(value, context, { timeStyle: length ?? 'medium' });
    const currency = /currency\/(\w+)/.exec(style)?.[1];
    return formatNumber(value, context, {
      currency,
      style: currency ? 'currency' : /percent/.test(style) ? 'percent' : undefined,
      maximumFractionDigits: /integer/.test(style) ? 0 : undefined,
    });
  }

  /** `hash` is what `#` stands for, in a plural's branch. */
  function body(hash: string): string {
    for (let result = ''; ; ) {
      const [token, quoted, name, type] = take(
        /''|'([{}<>#](?:''|[^'])*)'?|\{\s*([^\s,{}]+)\s*(?:,\s*(\w+)\s*,?)?|[^}]/y,
      );
      if (!token) return result;
      if (name) result += argument(name, type);
      else if (hash || quoted?.[0] !== '#')
        result += (token === '#' && hash) || (quoted ?? token).replaceAll("''", "'");
      else {
        result += "'";
        at -= token.length - 1;
      }
    }
  }

  let result = body('');
  // A closing brace outside any argument is text.
  while (at++ < text.length) result += `}${body('')}`;
  return result;
};
