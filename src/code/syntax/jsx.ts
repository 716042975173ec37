import { characterEntitiesHtml4 } from 'character-entities-html4';
import type { Node } from './node.ts';

export const ELEMENTS = ['jsx_element', 'jsx_self_closing_element'];

export const openingOf = (element: Node): Node => (element.is('jsx_element') && element.children[0]) || element;

/** Empty for a fragment. */
export const tagOf = (element: Node): string => openingOf(element).field('name')?.text ?? '';

const propsOf = (element: Node): Node[] => openingOf(element).children.filter((each) => each.is('jsx_attribute'));

/** As in `<T {...props}>`. */
export const hasSpread = (element: Node): boolean =>
  openingOf(element).children.some((each) => each.is('jsx_expression'));

export const propName = (prop: Node): string => prop.children[0]?.text ?? '';

/** A prop's value, or the prop itself if it has none. */
export function propOf(element: Node, name: string): Node | undefined {
  const prop = propsOf(element).find((each) => propName(each) === name);
  return prop?.children[1] ?? prop;
}

/** JSX knows the entities of HTML 4, and shows later ones as they are written. */
const ENTITIES = new Map([...Object.entries(characterEntitiesHtml4), ['apos', "'"]]);

export const decodeEntities = (text: string): string =>
  text.replace(/&(?:#(\d+)|#x([\da-fA-F]+)|(\w+));/g, (written, decimal, hex, name) => {
    if (name) return ENTITIES.get(name) ?? written;
    const code = decimal ? Number(decimal) : Number.parseInt(hex, 16);
    return code > 0x10ffff ? written : String.fromCodePoint(code);
  });

/** Text as JSX renders it: a line break with the space around it vanishes at either end, and is one space elsewhere. */
export function renderedText(raw: string): string {
  const lines = raw.split(/[ \t]*(?:\r\n?|\n)[ \t]*/);
  return decodeEntities(lines.filter(Boolean).join(' '));
}
