import { decodeHTML } from 'entities';
import type { Span } from '../syntax/node.ts';
import { CHOICE } from '../text/expression.ts';
import { type Part, wordsOf } from '../text/phrase.ts';
import { flowsInText, hasForeignText, isDecoration, isOffLimits, VERBATIM, WIDGETS } from '../text/prose.ts';
import { type ChildItem, ELLIPSIS, textItem } from '../text/sentences.ts';
import { attributeIn, type Child, type Element, type Group } from './html.ts';
import type { Island } from './island.ts';

/** A template's text, and what its language adds to HTML. */
export interface Markup {
  text: string;
  islands: readonly Island[];
  /** The element's text, or else the named attribute, is translated already. */
  isTranslated?(element: Element, attribute?: string): boolean;
  /** An attribute shows or repeats the element. */
  isConditional?(element: Element): boolean;
}

const ASIDE = 'A comment or a statement stands inside this sentence. Move it out.';

export const collapsed = (source: string): string => source.replace(/[ \t\r\n]+/g, ' ');

export const isClosed = ({ text }: Markup, element: Element): boolean =>
  isOffLimits(element.tag, (name) => attributeIn(text, element, name));

/** Whether what the element holds is anything but words to translate. */
export const hasNoText = (markup: Markup, element: Element): boolean =>
  /^(?:mat|md|ion)-icon$|^textarea$/.test(element.tag) ||
  hasForeignText((name) => attributeIn(markup.text, element, name)) ||
  markup.isTranslated?.(element) === true;

const hasLetters = (items: readonly ChildItem[]) => /\p{L}/u.test(wordsOf(items.flatMap(({ parts }) => parts)));

function elementItem(markup: Markup, element: Element): ChildItem {
  const { text } = markup;
  const { tag, start, end, openEnd } = element;
  const flows = flowsInText(tag);
  const isOpaque = isClosed(markup, element) || hasNoText(markup, element) || /^(?:svg|select)$/.test(tag);
  const inner = flows && !isOpaque ? itemsOf(markup, element.children) : [];
  if (!flows || !element.isWhole || inner.some(({ kind }) => kind === 'block'))
    return { kind: 'block', start, end, parts: [] };
  const parts = inner.flatMap((each) => each.parts);
  const isEmpty =
    !VERBATIM.has(tag) && !/[\p{L}\p{N}]/u.test(wordsOf(parts, 'x')) && !inner.some(({ obstacle }) => obstacle);
  // What follows a label's colon is its value, and no part of a sentence.
  const followsLabel = /:\s*$/.test(text.slice(Math.max(0, start - 80), start)) && !hasLetters(inner);
  const isOrnament = /\b(?:badge|btn|button|icon|sr-only|visually-hidden)\b/.test(
    attributeIn(text, element, 'class') ?? '',
  );
  const item = {
    kind: 'element',
    start,
    end,
    isDecoration: WIDGETS.has(tag) || isDecoration(tag) || isEmpty || followsLabel || isOrnament,
  } as const;
  if (markup.isConditional?.(element)) return { ...item, parts: ELLIPSIS, obstacle: CHOICE };
  const part: Part =
    inner.length > 0 || tag === 'br'
      ? { kind: 'tag', start, end: openEnd, name: tag, tag, parts }
      : { kind: 'value', start, end, name: tag, code: text.slice(start, end), holds: 'element' };
  return { ...item, parts: [part], obstacle: inner.find(({ obstacle }) => obstacle)?.obstacle };
}

function groupItem(markup: Markup, { start, end, branches }: Group): ChildItem {
  const all = branches.map((branch) => itemsOf(markup, branch));
  if (all.flat().some(({ kind }) => kind === 'block')) return { kind: 'block', start, end, parts: [] };
  const wordsIn = (items: readonly ChildItem[]) =>
    wordsOf(
      items.flatMap(({ parts }) => parts),
      '0',
    ).trim();
  const bare = all.map((items) => wordsIn(items.filter(({ kind }) => kind !== 'element')));
  const goesOn = all.some((items) => /^\p{Ll}/u.test(wordsIn(items)));
  return {
    kind: 'expression',
    start,
    end,
    parts: ELLIPSIS,
    obstacle: CHOICE,
    isDecoration: !goesOn && bare.every((words) => !/[\p{L}\p{N}]/u.test(words)),
    // A helper's block, such as a link's, is an element, and its words need not go on outside it.
    isFragment: !markup.text.startsWith('<%=', start) && bare.some((words) => /^\p{Ll}|\p{L}$/u.test(words)),
  };
}

const SEPARATOR = /^\s*(?:[›»|·•]|&(?:rsaquo|raquo|middot|bull|gt);)\s/;

/** A sign such as `›` after a link parts the steps of a trail, which are no sentence. */
function textItems({ text }: Markup, { start, end }: Span, previous: Child | undefined): ChildItem[] {
  const from = start + ((previous?.kind === 'element' && SEPARATOR.exec(text.slice(start, end))?.[0].length) || 0);
  const item = textItem(
    text,
    { start: from, end },
    decodeHTML(collapsed(text.slice(from, end).replaceAll('&ngsp;', ' '))),
  );
  return from > start ? [{ kind: 'block', start, end: from, parts: [] }, item] : [item];
}

function itemOf(markup: Markup, child: Exclude<Child, { kind: 'text' }>): ChildItem {
  const { start, end } = child;
  if (child.kind === 'element') return elementItem(markup, child);
  if (child.kind === 'group') return groupItem(markup, child);
  if (child.kind === 'aside')
    return { kind: 'expression', start, end, parts: [], isDecoration: true, obstacle: child.obstacle ?? ASIDE };
  if (child.kind !== 'output') return { kind: 'block', start, end, parts: [] };
  const { parts, isDecoration, isFragment, obstacle = CHOICE } = child;
  if (!parts) return { kind: 'expression', start, end, parts: ELLIPSIS, obstacle, isDecoration, isFragment };
  const isMarkup = parts.some((part) => part.kind === 'tag' || (part.kind === 'value' && part.holds === 'element'));
  return { kind: isMarkup ? 'element' : 'expression', start, end, parts, isDecoration };
}

/** An element's children, as the sentence builder takes them. */
export const itemsOf = (markup: Markup, children: readonly Child[]): ChildItem[] =>
  children.flatMap((child, at) =>
    child.kind === 'text' ? textItems(markup, child, children[at - 1]) : itemOf(markup, child),
  );
