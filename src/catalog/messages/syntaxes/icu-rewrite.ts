import { type MessageFormatElement, type PluralElement, TYPE } from '@formatjs/icu-messageformat-parser';
import { categoriesOf, isNeeded } from '../cldr.ts';
import type { Reword } from '../dialect.ts';
import { TAG } from '../markup.ts';
import { parseIcu } from './icu-parse.ts';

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

/** An argument can cut an HTML tag in two, as in `<a href="{url}">`, so tags are looked for in the whole text. */
function rewordBetweenTags(text: string, start: number, end: number, reword: Reword): string {
  let result = '';
  let at = start;
  for (const tag of text.matchAll(TAG)) {
    const [from, to] = [Math.max(tag.index, at), Math.min(tag.index + tag[0].length, end)];
    if (from >= to) continue;
    result += reword(text.slice(at, from)) + text.slice(from, to);
    at = to;
  }
  return result + reword(text.slice(at, end));
}

/** Copies from the text rather than printing the tree, which keeps quoting and number formats as they were written. */
export function rewriteIcu(text: string, locale: string, reword: Reword): string {
  const { elements, fault } = parseIcu(text);
  if (fault) return reword(text);

  const write = (list: MessageFormatElement[] = []): string => list.map(writeElement).join('');
  function writeElement(element: MessageFormatElement): string {
    const [start = 0, end = 0] = [element.location?.start.offset, element.location?.end.offset];
    switch (element.type) {
      case TYPE.literal:
        return rewordBetweenTags(text, start, end, reword);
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
