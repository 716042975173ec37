import {
  type AttributeNode,
  type DirectiveNode,
  type ElementNode,
  NodeTypes,
  parse,
  type SourceLocation,
  type TemplateChildNode,
} from '@vue/compiler-dom';
import type { Span } from './node.ts';

export const spanOf = ({ loc }: { loc: SourceLocation }): Span => ({ start: loc.start.offset, end: loc.end.offset });

export const isElement = (node: TemplateChildNode): node is ElementNode => node.type === NodeTypes.ELEMENT;

/** A Vue file's blocks or a page's elements, as far as they can be read, and where the first fault is. */
export function parseMarkup(text: string, parseMode: 'sfc' | 'html'): { roots: ElementNode[]; fault?: number } {
  const faults: number[] = [];
  const { children } = parse(text, {
    parseMode,
    comments: true,
    onError: ({ loc }) => faults.push(loc?.start.offset ?? 0),
    onWarn() {},
  });
  return { roots: children.filter(isElement), fault: faults[0] };
}

/** These elements and all inside them. */
export const elementsIn = (nodes: readonly TemplateChildNode[]): ElementNode[] =>
  nodes.filter(isElement).flatMap((element) => [element, ...elementsIn(element.children)]);

export const attributesOf = ({ props }: ElementNode) =>
  props.filter((prop): prop is AttributeNode => prop.type === NodeTypes.ATTRIBUTE);

export const directivesOf = ({ props }: ElementNode) =>
  props.filter((prop): prop is DirectiveNode => prop.type === NodeTypes.DIRECTIVE);

/** Empty for an attribute without a value. */
export function attributeOf(element: ElementNode, name: string): string | undefined {
  const found = attributesOf(element).find((attribute) => attribute.name.toLowerCase() === name);
  return found && (found.value?.content ?? '');
}

/** The attribute that `:name="…"` sets. */
export const boundName = ({ name, arg }: DirectiveNode): string | undefined =>
  name === 'bind' ? arg?.loc.source : undefined;
