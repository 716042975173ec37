import { ELEMENTS, openingOf, propOf, renderedText, tagOf } from '../syntax/jsx.ts';
import { contains, type Node, type Span } from '../syntax/node.ts';
import { resolve } from '../syntax/scope.ts';
import { stringOf } from '../syntax/script.ts';
import { CHOICE, givesFragment, partsFrom } from './expression.ts';
import { type Phrase, wordsOf } from './phrase.ts';
import { flowsInText, hasForeignText, INLINE, isComponent, isDecoration, isOffLimits, WIDGETS } from './prose.ts';
import { type ChildItem, COMMENT, ELLIPSIS, OPTION, sentencesOf, textItem } from './sentences.ts';

const attributesOf = (element: Node) => (name: string) => {
  const value = propOf(element, name);
  return value && (stringOf(value) ?? '');
};

const isClosed = (element: Node) => isOffLimits(tagOf(element), attributesOf(element));

function isDecorative(element: Node): boolean {
  const tag = tagOf(element);
  const from = isComponent(tag) ? resolve(tag, element)?.holder.field('source')?.text : undefined;
  return WIDGETS.has(tag) || isDecoration(tag) || /icon|lucide|feather|\.svg/.test(from ?? '');
}

function elementItem(element: Node): ChildItem {
  const { start, end } = element;
  const tag = tagOf(element);
  const isInline = flowsInText(tag) || tag === '';
  if (!isInline) return { kind: 'block', start, end, parts: [] };
  const item = { kind: 'element', start, end, isDecoration: isDecorative(element) } as const;
  const name = tag.replace(/.*\./, '') || 'part';
  if (tag === 'br' && element.is('jsx_self_closing_element')) {
    return { ...item, parts: [{ kind: 'tag', start, end, name, tag, parts: [] }] };
  }
  const isWhole = isClosed(element) || hasForeignText(attributesOf(element)) || /^(?:svg|select|textarea)$/.test(tag);
  const inner = isWhole ? [] : itemsOf(element);
  if (inner.some(({ kind }) => kind === 'block')) return { kind: 'block', start, end, parts: [] };
  if (inner.length === 0) {
    const isDecoration = item.isDecoration || (!isWhole && INLINE.has(tag));
    return {
      ...item,
      isDecoration,
      parts: [{ kind: 'value', start, end, name, code: element.text, holds: 'element' }],
    };
  }
  const parts = inner.flatMap((each) => each.parts);
  return {
    ...item,
    isDecoration: item.isDecoration || !/[\p{L}\p{N}]/u.test(wordsOf(parts, 'x')),
    obstacle: inner.find(({ obstacle }) => obstacle)?.obstacle,
    parts: [
      { kind: 'tag', start, end: openingOf(element).end, name: /^(?:Nav)?Link$/.test(name) ? 'a' : name, tag, parts },
    ],
  };
}

function expressionItem(container: Node): ChildItem {
  const { start, end, children } = container;
  const item = { kind: 'expression', start, end } as const;
  const [expression] = children;
  if (!expression) return { ...item, parts: [], isDecoration: true, obstacle: COMMENT };
  const parts = partsFrom(expression, true);
  if (parts) return { ...item, parts, isDecoration: /icon$/i.test(expression.text) };
  const [element, ...more] = expression.all(...ELEMENTS);
  const isDecoration =
    element &&
    [element, ...more].every((each) => isDecorative(each) || /^<\w+[^>]*>\W*<\/\w+>$|^<[a-z][^>]*\/>$/.test(each.text));
  return { ...item, parts: ELLIPSIS, isDecoration, isFragment: givesFragment(expression), obstacle: CHOICE };
}

/** Text is cut from the file, between the other children, because the grammar splits it at entities. */
function itemsOf(element: Node): ChildItem[] {
  if (!element.is('jsx_element')) return [];
  const items: ChildItem[] = [];
  let at = openingOf(element).end;
  for (const child of element.children.filter((each) =>
    each.is(...ELEMENTS, 'jsx_expression', 'jsx_closing_element'),
  )) {
    const text = renderedText(element.fileText.slice(at, child.start));
    if (text) items.push(textItem(element.fileText, { start: at, end: child.start }, text));
    if (!child.is('jsx_closing_element'))
      items.push(child.is('jsx_expression') ? expressionItem(child) : elementItem(child));
    at = child.end;
  }
  return items;
}

export const submitsText = (element: Node): boolean => tagOf(element) === 'option' && !propOf(element, 'value');

/** The text in a script's JSX, and the stretches in which nothing is to be translated. */
export function findJsxText(root: Node): { phrases: Phrase[]; closed: Span[] } {
  const elements = root.all(...ELEMENTS);
  const closed = elements.filter(isClosed);
  const phrases: Phrase[] = [];
  for (const element of elements) {
    if (closed.some((span) => contains(span, element)) || hasForeignText(attributesOf(element))) continue;
    if (phrases.some((phrase) => holds(phrase, element))) continue;
    for (const { start, end, parts, obstacle } of sentencesOf(root.fileText, itemsOf(element))) {
      phrases.push({
        kind: 'text',
        start,
        end,
        parts,
        obstacle: submitsText(element) ? OPTION : obstacle,
        node: element,
      });
    }
  }
  return { phrases, closed };
}

/** Whether the words at `inner` are in the phrase's message, as those in its values and attributes are not. */
export function holds(phrase: Phrase, inner: Span): boolean {
  const isApart = (parts: Phrase['parts']): boolean =>
    parts.some((part) => {
      if (part.kind === 'tag') return (part.start < inner.start && contains(part, inner)) || isApart(part.parts);
      if (part.kind === 'choice') return isApart([...part.yes, ...part.no]);
      return part.kind === 'value' && contains(part, inner);
    });
  return contains(phrase, inner) && !isApart(phrase.parts);
}
