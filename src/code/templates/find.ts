import { decodeHTMLAttribute } from 'entities';
import { contains, type Span } from '../syntax/node.ts';
import { splitBranches } from '../text/branches.ts';
import { CHOICE } from '../text/expression.ts';
import { holds } from '../text/jsx.ts';
import { isQuietAttribute } from '../text/literals.ts';
import { nameParts, type Part, wordsOf } from '../text/phrase.ts';
import { hasWords, isOption, isShownMeta, isTextAttribute, showsValue } from '../text/prose.ts';
import { ELLIPSIS, OPTION, sentencesOf } from '../text/sentences.ts';
import { type Attribute, attributeIn, type Child, type Element, within } from './html.ts';
import { hasNoText, isClosed, itemsOf, type Markup } from './items.ts';
import type { TemplatePhrase } from './language.ts';

const has = ({ attributes }: Element, name: string) =>
  attributes.some((each) => each.name.replace(/^\[(?:ng)?|\]$/g, '').toLowerCase() === name);

export function isShownAttribute({ text }: Markup, element: Element, name: string): boolean {
  const own = (wanted: string) => attributeIn(text, element, wanted);
  if (element.tag === 'meta') return /^content$/i.test(name) && isShownMeta(own('name') ?? own('property'));
  if (/^value$/i.test(name)) return showsValue(element.tag, own('type'), has(element, 'name'));
  return (
    /^[\w-]+$/.test(name) &&
    (isTextAttribute(name, element.tag) || /^(?:matTooltip|data-(?:turbo-)?confirm)$/.test(name))
  );
}

function valueParts({ text, islands }: Markup, value: Span): Part[] {
  const words = (start: number, end: number): Part[] =>
    start < end ? [{ kind: 'text', text: decodeHTMLAttribute(text.slice(start, end).replace(/\s*\n\s*/g, ' ')) }] : [];
  const inner = within(islands, value);
  const parts = inner.flatMap((island, at) => [
    ...words(inner[at - 1]?.end ?? value.start, island.start),
    ...(island.parts ?? ELLIPSIS),
  ]);
  return [...parts, ...words(inner.at(-1)?.end ?? value.start, value.end)];
}

function attributePhrases(markup: Markup, element: Element, attribute: Attribute): TemplatePhrase[] {
  const { name, value, start, end } = attribute;
  if (!value || markup.isTranslated?.(element, name)) return [];
  const isShown = isShownAttribute(markup, element, name);
  const islands = within(markup.islands, value);
  const literals =
    isShown || !isQuietAttribute(name) ? islands.flatMap((island) => island.literals?.(isShown) ?? []) : [];
  const parts = isShown ? valueParts(markup, value) : [];
  const isOneIsland = islands[0] !== undefined && contains(islands[0], value);
  if (isOneIsland || !hasWords(wordsOf(parts)) || isOption(name, element.tag, wordsOf(parts))) return literals;
  const odd = islands.find((island) => !island.parts);
  const obstacle = odd && (odd.obstacle ?? CHOICE);
  return [{ kind: 'attribute', start, end, parts, obstacle, element, attribute, islands }, ...literals];
}

/** `isHeld` says that the children's words belong to a sentence around them. */
function visit(
  markup: Markup,
  children: readonly Child[],
  element: Element | undefined,
  isHeld: boolean,
): TemplatePhrase[] {
  const isSubmitted = element?.tag === 'option' && !has(element, 'value');
  const own = (isHeld ? [] : sentencesOf(markup.text, itemsOf(markup, children))).map(
    ({ start, end, parts, obstacle }): TemplatePhrase => ({
      kind: 'text',
      start,
      end,
      parts,
      obstacle: isSubmitted ? OPTION : obstacle,
      element,
      islands: within(markup.islands, { start, end }),
    }),
  );
  const inner = children.flatMap((child): TemplatePhrase[] => {
    const isInside = isHeld || own.some((sentence) => contains(sentence, child));
    if (child.kind === 'group') {
      const marks = within(markup.islands, child).filter(
        (island) => !child.branches.flat().some((each) => contains(each, island)),
      );
      return [
        ...marks.flatMap((mark) => mark.literals?.(false) ?? []),
        ...child.branches.flatMap((branch) => visit(markup, branch, element, isInside)),
      ];
    }
    if (child.kind === 'text') return [];
    if (child.kind !== 'element')
      return child.literals?.(!isSubmitted && !(element && hasNoText(markup, element))) ?? [];
    if (isClosed(markup, child)) return [];
    const attributes = child.attributes.flatMap((attribute) => attributePhrases(markup, child, attribute));
    return [...attributes, ...visit(markup, child.children, child, isInside || hasNoText(markup, child))];
  });
  return [...own, ...inner];
}

/** Puts a file's phrases in order, drops those whose words are in another's message, and names the values. */
export function settle(given: readonly TemplatePhrase[]): TemplatePhrase[] {
  const found: TemplatePhrase[] = [];
  for (const phrase of given.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (phrase.attribute || !found.some((outer) => holds(outer, phrase))) found.push(phrase);
  }
  const phrases = found.flatMap(splitBranches);
  for (const { parts } of phrases) nameParts(parts);
  return phrases;
}

/** The sentences, attributes and strings for people in a template. They have yet to be settled. */
export const findMarkupText = (markup: Markup, tree: readonly Child[]): TemplatePhrase[] =>
  visit(markup, tree, undefined, false);
