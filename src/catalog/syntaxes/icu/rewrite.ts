import { type MessageFormatElement, type PluralElement, TYPE } from '@formatjs/icu-messageformat-parser';
import { categoriesOf, isNeeded } from '../../plurals/cldr.ts';
import { TAG } from '../markup.ts';
import type { Reword } from '../syntax.ts';
import { parseIcu } from './parse.ts';

/** How a library differs from FormatJS. */
export interface Dialect {
  /** Turns what the library reads otherwise into what FormatJS's parser reads the same way, and keeps the length. */
  respell(text: string): string;
  /** The exact selectors that it takes for a category, so that a plural may have only one of the two. */
  sameAs?: Readonly<Record<string, string>>;
}

/** Each branch that the locale needs, and the source's branch to fill it from. */
function branchesFor({ options, pluralType }: PluralElement, locale: string, sameAs: Dialect['sameAs'] = {}) {
  const selectors = Object.keys(options);
  const categories = categoriesOf(locale, pluralType)?.filter(isNeeded);
  if (!categories) return selectors.map((selector) => [selector, selector] as const);
  const numbers = selectors.filter((selector) => selector.startsWith('='));
  const isOwnBranch = (number: string) => !categories.some(({ category }) => category === sameAs[number]);
  return [
    ...numbers.filter(isOwnBranch).map((number) => [number, number] as const),
    ...categories.map(({ category, exact }) => {
      const own = category in options ? category : numbers.find((number) => sameAs[number] === category);
      return [category, (exact && own) || 'other'] as const;
    }),
  ];
}

/**
 * Copies from the text rather than printing the tree, which keeps quoting and number formats as they were written.
 * In a `dialect`, tags are plain HTML.
 */
export function rewriteIcu(text: string, locale: string, reword: Reword, dialect?: Dialect): string {
  const { elements, fault } = dialect ? parseIcu(dialect.respell(text), false) : parseIcu(text);
  if (fault) return reword(text);

  // An argument can cut an HTML tag in two, as in `<a href="{url}">`, so tags are blanked out in the whole text.
  const blanked = text.replace(TAG, (tag) => '<'.repeat(tag.length));
  const writeWords = (start: number, end: number) =>
    blanked
      .slice(start, end)
      .replace(/<+|[^<]+/g, (piece, at: number) =>
        piece.startsWith('<') ? text.slice(start + at, start + at + piece.length) : reword(piece),
      );
  const write = (list: MessageFormatElement[] = []): string => list.map(writeElement).join('');
  function writeElement(element: MessageFormatElement): string {
    const [start = 0, end = 0] = [element.location?.start.offset, element.location?.end.offset];
    switch (element.type) {
      case TYPE.literal:
        return writeWords(start, end);
      case TYPE.tag:
        return `<${element.value}>${write(element.children)}</${element.value}>`;
      case TYPE.select: {
        const choices = Object.entries(element.options).map(([choice, { value }]) => `${choice} {${write(value)}}`);
        return `{${element.value}, select, ${choices.join(' ')}}`;
      }
      case TYPE.plural: {
        const type = element.pluralType === 'ordinal' ? 'selectordinal' : 'plural';
        const offset = element.offset ? `offset:${element.offset} ` : '';
        const branches = branchesFor(element, locale, dialect?.sameAs).map(
          ([selector, from]) => `${selector} {${write(element.options[from]?.value)}}`,
        );
        return `{${element.value}, ${type}, ${offset}${branches.join(' ')}}`;
      }
      default:
        return text.slice(start, end);
    }
  }
  return write(elements);
}
