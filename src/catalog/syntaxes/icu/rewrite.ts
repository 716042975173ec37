import { type MessageFormatElement, type PluralElement, TYPE } from '@formatjs/icu-messageformat-parser';
import { categoriesOf, isNeeded } from '../../plurals/cldr.ts';
import { TAG } from '../markup.ts';
import type { Reword } from '../syntax.ts';
import { parseIcu } from './parse.ts';

/** Each branch that the locale needs, and the source's branch to fill it from. */
function branchesFor({ options, pluralType }: PluralElement, locale: string): [string, string][] {
  const selectors = Object.keys(options);
  const categories = categoriesOf(locale, pluralType)?.filter(isNeeded);
  if (!categories) return selectors.map((selector) => [selector, selector]);
  return [
    ...selectors.filter((selector) => selector.startsWith('=')).map((exact): [string, string] => [exact, exact]),
    ...categories.map(({ category, exact }): [string, string] => [
      category,
      exact && category in options ? category : 'other',
    ]),
  ];
}

/**
 * Copies from the text rather than printing the tree, which keeps quoting and number formats as they were written.
 * With `respelled`, that text is parsed in its place, and its tags are plain HTML.
 */
export function rewriteIcu(text: string, locale: string, reword: Reword, respelled?: string): string {
  const { elements, fault } = respelled === undefined ? parseIcu(text) : parseIcu(respelled, false);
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
        const branches = branchesFor(element, locale).map(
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
