import type { DefaultTreeAdapterTypes as Tree } from 'parse5';
import { isKept, READ_ATTRIBUTES } from '../../../sdk/src/text/rules.ts';

export type Node = Tree.ChildNode;
export type Element = Tree.Element;

export const isElement = (node: Node): node is Element => 'tagName' in node;
export const isText = (node: Node): node is Tree.TextNode => node.nodeName === '#text';

export const attributeOf = (element: Element, name: string): string | undefined =>
  element.attrs.find((attribute) => attribute.name === name)?.value;

/** Whether its content is left as it is. */
export const keepsContent = (element: Element): boolean =>
  isKept(element.tagName, (name) => attributeOf(element, name));

const READ_META = /^(?:(?:og|twitter):)?(?:title|description|image:alt)$/i;

/** The names of the attributes that a person reads. */
export function readAttributes(element: Element): readonly string[] {
  const get = (name: string) => attributeOf(element, name) ?? '';
  if (element.tagName === 'meta') return READ_META.test(get('name') || get('property')) ? ['content'] : [];
  // A stylesheet's title names the set that it belongs to.
  if (element.tagName === 'link' || element.tagName === 'style') return [];
  // A named button's value is sent with its form.
  const isButton = element.tagName === 'input' && /^(?:submit|button|reset)$/i.test(get('type')) && !get('name');
  return isButton ? [...READ_ATTRIBUTES, 'value'] : READ_ATTRIBUTES;
}
