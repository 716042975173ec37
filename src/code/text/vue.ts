import { type ElementNode, NodeTypes, type TemplateChildNode } from '@vue/compiler-dom';
import type { ParsedFile } from '../syntax/file.ts';
import { attributeOf, attributesOf, boundName, directivesOf, elementsIn, isElement, spanOf } from '../syntax/markup.ts';
import { contains, type Span } from '../syntax/node.ts';
import { expressionIn } from '../syntax/script.ts';
import { CHOICE, givesFragment, partsFrom } from './expression.ts';
import { findLiterals, isQuietAttribute, UNSURE } from './literals.ts';
import { type Phrase, wordsOf } from './phrase.ts';
import {
  flowsInText,
  hasForeignText,
  hasWords,
  INLINE,
  isComponent,
  isDecoration,
  isOffLimits,
  isOption,
  isSentence,
  isTextAttribute,
  showsValue,
  WIDGETS,
} from './prose.ts';
import { type ChildItem, COMMENT, ELLIPSIS, OPTION, sentencesOf, textItem } from './sentences.ts';

const isLink = (tag: string) => /^(?:router|nuxt)-?link$/i.test(tag);
const flows = (tag: string) => flowsInText(tag) || /^(?:slot|template)$/.test(tag);
const has = (element: ElementNode, pattern: RegExp) => directivesOf(element).some(({ name }) => pattern.test(name));

const hasProp = (element: ElementNode, name: string) =>
  attributeOf(element, name) !== undefined || directivesOf(element).some((each) => boundName(each) === name);

const isShownAttribute = (name: string, element: ElementNode) =>
  isTextAttribute(name, element.tag) ||
  (name === 'value' && showsValue(element.tag, attributeOf(element, 'type'), hasProp(element, 'name')));

const isClosed = (element: ElementNode) =>
  // The parser drops v-pre from the props.
  isOffLimits(element.tag, (name) => attributeOf(element, name)) || /^<[^>]*\sv-pre\b/.test(element.loc.source);

function elementItem(element: ElementNode): ChildItem {
  const { tag, children, loc } = element;
  const span = spanOf(element);
  const hasBlock = tag !== 'svg' && tag !== 'select' && elementsIn(children).some((each) => !flows(each.tag));
  if (!flows(tag) || hasBlock || (tag === 'template' && has(element, /^slot$/)))
    return { kind: 'block', ...span, parts: [] };
  const isEmpty =
    INLINE.has(tag) &&
    !has(element, /^(?:text|html|t)$/) &&
    !children.some((child) => /[\p{L}\p{N}]/u.test(child.loc.source));
  const item = { kind: 'element', ...span, isDecoration: WIDGETS.has(tag) || isDecoration(tag) || isEmpty } as const;
  if (has(element, /^(?:if|else|else-if|for)$/)) return { ...item, parts: ELLIPSIS, obstacle: CHOICE };
  const name = tag === 'a' || isLink(tag) ? 'anchor' : tag;
  return { ...item, parts: [{ kind: 'value', ...span, name, code: loc.source, holds: 'element' }] };
}

function itemOf(file: ParsedFile, child: TemplateChildNode): ChildItem {
  const span = spanOf(child);
  if (isElement(child)) return elementItem(child);
  if (child.type === NodeTypes.TEXT) return textItem(file.text, span, child.content);
  if (child.type !== NodeTypes.INTERPOLATION)
    return { kind: 'expression', ...span, parts: [], isDecoration: true, obstacle: COMMENT };
  const root = file.expression(child.content.loc);
  const parts = root.all('ERROR').length > 0 ? undefined : partsFrom(expressionIn(root), false);
  if (parts) return { kind: 'expression', ...span, parts };
  return {
    kind: 'expression',
    ...span,
    parts: ELLIPSIS,
    isFragment: givesFragment(expressionIn(root)),
    obstacle: CHOICE,
  };
}

/** Vue drops a text that is only space at an element's edge, and between elements on different lines. */
function spaceLoss({ text }: ParsedFile, path: readonly ElementNode[], span: Span, step: -1 | 1) {
  const [element, parent] = path;
  const isSpaced = /[ \t\r\n]/.test(text[step < 0 ? span.start - 1 : span.end] ?? '');
  const beside = (children: readonly TemplateChildNode[], own: Span) => {
    const others = children.filter((child) =>
      step < 0 ? spanOf(child).end <= own.start : spanOf(child).start >= own.end,
    );
    return step < 0 ? others.reverse() : others;
  };
  const isSpace = (child: TemplateChildNode) => child.type === NodeTypes.TEXT && child.content.trim() === '';
  const needsSpace = (child: TemplateChildNode | undefined) => {
    if (child?.type === NodeTypes.TEXT) return !(step < 0 ? /\s$/ : /^\s/).test(child.content);
    return child !== undefined && (!isElement(child) || flows(child.tag));
  };
  if (!element || !isSpaced) return { asCall: false, asElement: false };
  const sibling = beside(element.children, span).find((child) => !isSpace(child));
  if (sibling) {
    const gap = step < 0 ? text.slice(spanOf(sibling).end, span.start) : text.slice(span.end, spanOf(sibling).start);
    return { asCall: false, asElement: gap.includes('\n') && needsSpace(sibling) };
  }
  const isInline = INLINE.has(element.tag) || isLink(element.tag) || /^(?:template|label)$/.test(element.tag);
  const shows = isInline && !has(element, /^slot$/) && needsSpace(beside(parent?.children ?? [], spanOf(element))[0]);
  return { asCall: shows, asElement: shows };
}

function attributePhrases(file: ParsedFile, element: ElementNode): Phrase[] {
  const plain = attributesOf(element).flatMap((attribute): Phrase[] => {
    const { name, value } = attribute;
    const text = value?.content ?? '';
    const isShown = isShownAttribute(name, element);
    if (isShown ? !hasWords(text) : !isComponent(element.tag) || isQuietAttribute(name) || !isSentence(text)) return [];
    if (isOption(name, element.tag, text)) return [];
    const obstacle = isShown ? undefined : UNSURE;
    return [
      {
        kind: 'attribute',
        ...spanOf(attribute),
        parts: [{ kind: 'text', text }],
        obstacle,
        template: { attribute: name },
      },
    ];
  });
  const bound = directivesOf(element).flatMap((directive) => {
    const name = boundName(directive);
    if (!directive.exp || isQuietAttribute(name ?? '') || !/^(?:bind|on|text)$/.test(directive.name)) return [];
    const isShown = directive.name === 'text' || isTextAttribute(name ?? '', element.tag);
    const template = { quote: directive.loc.source.at(-1) };
    return findLiterals(file.expression(directive.exp.loc), isShown)
      .filter(({ parts }) => !isOption(name ?? '', element.tag, wordsOf(parts)))
      .map((phrase): Phrase => ({ ...phrase, kind: name && isShown ? 'attribute' : 'literal', template }));
  });
  return [...plain, ...bound];
}

/** `path` is an element and then its ancestors. Inside a sentence that cannot be wrapped, no words are taken. */
function visit(file: ParsedFile, path: readonly ElementNode[], isHeld: boolean): Phrase[] {
  const [element] = path;
  if (!element || isClosed(element)) return [];
  const hasText = !isHeld && element.tag !== 'textarea' && !hasForeignText((name) => attributeOf(element, name));
  const sentences = hasText
    ? sentencesOf(
        file.text,
        element.children.map((child) => itemOf(file, child)),
      )
    : [];
  const isSubmitted = element.tag === 'option' && !hasProp(element, 'value');
  const own = sentences.map(({ start, end, parts, obstacle }): Phrase => {
    const losesSpace = {
      before: spaceLoss(file, path, { start, end }, -1),
      after: spaceLoss(file, path, { start, end }, 1),
    };
    return { kind: 'text', start, end, parts, obstacle: isSubmitted ? OPTION : obstacle, template: { losesSpace } };
  });
  const inner = element.children.flatMap((child) => {
    if (isElement(child))
      return visit(
        file,
        [child, ...path],
        isHeld || own.some((each) => each.obstacle && contains(each, spanOf(child))),
      );
    if (child.type !== NodeTypes.INTERPOLATION || !hasText) return [];
    return findLiterals(file.expression(child.content.loc), !isSubmitted).map((phrase) => ({
      ...phrase,
      template: {},
    }));
  });
  return [...attributePhrases(file, element), ...own, ...inner];
}

/** An inline element is a value of its sentence, and its own words are a message too, as vue-i18n needs. */
export const findTemplateText = (file: ParsedFile): Phrase[] =>
  file.template ? visit(file, [file.template], false) : [];
