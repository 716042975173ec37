import { TAG } from '../../syntaxes/markup.ts';
import type { AndroidText } from './read-text.ts';

/** How one string is to be spelled. */
export interface Style {
  compose: boolean;
  cdata: boolean;
  /** Whether a tag is styling, which is written as an element. */
  isElement(name: string): boolean;
  /** The `<xliff:g>` tag to put around each of these texts. */
  wrappers: readonly { text: string; tag: string }[];
}

/** The tags that `getText` turns into styling. */
const STYLING = /^(?:a|annotation|b|big|em|font|i|li|marquee|s|small|strike|sub|sup|tt|u)$/;
const XML_ATTRIBUTES = /^(?:\s+[\w.-]+\s*=\s*(?:"(?:[^"&]|&#?\w+;)*"|'(?:[^'&]|&#?\w+;)*'))*\s*\/?$/;
const ESCAPED = /[\\'"\p{Cc}\u2028\u2029\ufffe\uffff]|(?<= ) /gu;
const COMPOSE_ESCAPED = /[\\\p{Cc}\ufffe\uffff]/gu;
const SHORT: Record<string, string> = { '\n': '\\n', '\t': '\\t', '\\': '\\\\', "'": "\\'", '"': '\\"' };

const escapeOf = (mark: string) =>
  SHORT[mark] ?? `\\u${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;

/** The app reads a tag as the source has it: as styling, or as text that it hands to an HTML parser. */
export function isElementIn(models: readonly AndroidText[], name: string): boolean {
  const model = models.find(({ value }) => value.includes(`<${name}`));
  if (model) return model.tags.includes(name);
  return STYLING.test(name) && !models.some(({ value, tags }) => tags.length === 0 && value.search(TAG) >= 0);
}

interface Insertion {
  start: number;
  end: number;
  xml: string;
}

/** The value's tags that can be elements. Any other stays text, so that the file is always well formed. */
function elementsOf(value: string, style: Style): Insertion[] {
  const found: Insertion[] = [];
  const open: (Insertion & { name: string })[] = [];
  for (const { 0: xml, 1: closing, 2: name = '', 3: rest = '', index } of value.matchAll(TAG)) {
    if (!style.isElement(name) || (closing ? rest !== '' : !XML_ATTRIBUTES.test(rest))) continue;
    const tag = { name, xml, start: index, end: index + xml.length };
    if (!closing) (rest.endsWith('/') ? found : open).push(tag);
    else if (open.at(-1)?.name === name) found.push(...open.splice(-1), tag);
  }
  return found;
}

/** Puts the source's `<xliff:g>` back around the texts that it protects, wherever they have moved. */
function wrappersIn(value: string, style: Style, spell: (text: string) => string): Insertion[] {
  const found: Insertion[] = [];
  let free = value.replace(TAG, (tag) => '\0'.repeat(tag.length));
  for (const { text, tag } of style.wrappers.toSorted((a, b) => b.text.length - a.text.length)) {
    const start = free.indexOf(text);
    if (start < 0) continue;
    const end = start + text.length;
    free = free.slice(0, start) + '\0'.repeat(text.length) + free.slice(end);
    found.push({ start, end, xml: `${tag}${spell(text)}</${/[^<\s>]+/.exec(tag)?.[0]}>` });
  }
  return found;
}

/** What goes between the tags of a `<string>` or an `<item>`, so that the app gets exactly `value`. */
export function writeText(value: string, style: Style): string {
  const spell = (text: string, isFirst = false, isLast = false) => {
    let escaped = text.replace(style.compose ? COMPOSE_ESCAPED : ESCAPED, escapeOf);
    if (isFirst && !style.compose) escaped = escaped.replace(/^[@?]/, '\\$&').replace(/^ /, escapeOf);
    if (isLast && !style.compose) escaped = escaped.replace(/ $/, escapeOf);
    if (style.cdata && escaped) return `<![CDATA[${escaped.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
    return escaped.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  };
  const insertions = [...elementsOf(value, style), ...wrappersIn(value, style, (text) => spell(text, true))];
  let [xml, at] = ['', 0];
  for (const { start, end, xml: inserted } of insertions.sort((a, b) => a.start - b.start)) {
    xml += spell(value.slice(at, start), at === 0) + inserted;
    at = end;
  }
  return xml + spell(value.slice(at), at === 0, true);
}

/** aapt takes each `%` for an argument, and rejects several unless all are numbered or the string is marked. */
export function needsUnformatted(value: string): boolean {
  const marks = (value.match(/%(?:[%n]|\d+\$|(?=.))/gs) ?? []).filter((mark) => mark !== '%%' && mark !== '%n');
  return marks.length > 1 && marks.includes('%');
}
