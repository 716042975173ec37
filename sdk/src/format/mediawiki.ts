import { asLocalText, type Context, type Formatter, numbered } from './formatter.ts';
import { cldrPosition } from './positions.ts';

const CHOICE = /\{\{(PLURAL|GENDER|GRAMMAR):([^{}|]*)\|([^{}]*)\}\}/gi;
const MAX_NESTING = 5;

function choose(word: string, value: unknown, forms: string[], { locale }: Context): string | undefined {
  if (word === 'GRAMMAR') return forms[0];
  if (word === 'GENDER') return forms[value === 'male' ? 0 : value === 'female' ? 1 : 2] ?? forms[0];
  const exact = forms.find((form) => form.startsWith(`${value}=`));
  const others = forms.filter((form) => !/^\d+=/.test(form));
  return exact?.replace(/^\d+=/, '') ?? others[cldrPosition(locale, Number(value))] ?? others.at(-1);
}

/** Parameters, plurals and genders. A word in `GRAMMAR` is not inflected, and wiki markup stays as it is written. */
export const mediawiki: Formatter = (text, context) => {
  let chosen = text;
  for (let depth = 0; depth < MAX_NESTING; depth++) {
    chosen = chosen.replace(CHOICE, (_, word: string, by: string, forms: string) => {
      const value = by.includes('$') ? numbered(context, Number(by.replace('$', ''))) : by;
      return choose(word.toUpperCase(), value, forms.split(/\|(?![^[\]|]*\]\])/), context) ?? '';
    });
  }
  return chosen.replace(/\$(\d+)/g, (written, at) => asLocalText(numbered(context, Number(at)), written, context));
};
