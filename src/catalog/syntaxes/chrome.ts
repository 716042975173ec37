import { broken, matchesOf, type Syntax, scan } from './syntax.ts';

/** The browser fills in names first, so `$$PRICE$` is a dollar sign and then a placeholder. */
const PLACEHOLDER = /\$([A-Za-z0-9_@]+)\$(?<!\$\d\$)|\$\$(?![A-Za-z_]\w*\$)|\$([1-9])/g;

/** The browser takes whatever is between two dollar signs for a name, the `1` of `$1$2` too. */
const NUMBER_AS_NAME = /\$([A-Za-z0-9_@]+)\$/g;

const isNumbered = (name: string) => /^\d$/.test(name);

export const chrome: Syntax = {
  special: /[$<]/,
  tokens: PLACEHOLDER,

  read: (text) => scan(text, PLACEHOLDER, ([, name, number]) => name?.toLowerCase() ?? number),

  supplies: (name, _, { placeholders = [] }) =>
    isNumbered(name)
      ? Number(name) <= placeholders.length
      : placeholders.some((declared) => declared.toLowerCase() === name),

  compare(source, target, _, entry) {
    const declared = entry.placeholders?.map((name) => name.toLowerCase());
    const number = matchesOf(NUMBER_AS_NAME, target.text).find(
      ([, name = '']) => isNumbered(name) && !declared?.includes(name),
    );
    if (number) {
      const message = `${number[0]} is read as a name that is not declared, so the extension will not load. Put a space before the second $.`;
      return [broken('placeholder', message)];
    }
    if (target !== source || !declared) return [];
    return [...source.placeholders]
      .filter(([name]) => !isNumbered(name) && !declared.includes(name))
      .map(([, written]) =>
        broken('placeholder', `${written} is not declared, so the extension will not load. Add it to "placeholders".`),
      );
  },

  guide: () =>
    'Browser-extension messages. Copy each $PLACEHOLDER$ and each of $1 to $9 exactly, and never translate its name. ' +
    'Write $$ for a dollar sign. Keep HTML tags.',
};
