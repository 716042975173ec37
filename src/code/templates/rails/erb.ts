import type { CodeFile } from '../../syntax/file.ts';
import { contains, type Node } from '../../syntax/node.ts';
import type { Parse } from '../../syntax/parser.ts';
import { wordsOf } from '../../text/phrase.ts';
import { within } from '../html.ts';
import type { Island } from '../island.ts';
import {
  carrierOf,
  choosesWords,
  methodOf,
  PLURALIZE,
  pairName,
  rubyValue,
  stringParts,
  stringPhrase,
} from './strings.ts';

const TAG = /<%(?!%)(#|={0,2})-?([\s\S]*?)-?%>/g;
const FIELD =
  /icon|svg|avatar|image_tag|button_to|_field|check_?box|radio_button|text_?area|select|submit|\.label\b|\.button\b/;

function controlOf(code: string): Island['kind'] | undefined {
  if (/^(?:end\b|\})/.test(code)) return 'close';
  if (/^(?:else|elsif|when|in|rescue|ensure)\b/.test(code)) return 'middle';
  const opens = /^(?:if|unless|case|while|until|for|begin)\b/.test(code) && !/\bend$/.test(code);
  return opens || /(?:\bdo|\{)\s*(?:\|[^|]*\|)?$/.test(code) ? 'open' : undefined;
}

const plainText = (node: Node | undefined) => {
  const parts = node?.is('string') ? stringParts(node) : undefined;
  return parts?.every(({ kind }) => kind === 'text') && !/[<>&"]/.test(wordsOf(parts)) ? wordsOf(parts) : undefined;
};

/** A `link_to` that is simple enough to be written as a tag, so that its words stay in their sentence. */
export function linkOf(call: Node): { words: string; address: Node; attributes: string } | undefined {
  const [label, address, ...options] = methodOf(call) === 'link_to' ? (call.field('arguments')?.children ?? []) : [];
  const words = plainText(label);
  if (!words || !address || !(address.is('string') || /^[\w.]+_(?:path|url)(?:\(.*\))?$/s.test(address.text)))
    return undefined;
  const given = options.map((pair) => [pairName(pair), plainText(pair.field('value'))]);
  if (given.some(([name, value]) => value === undefined || !/^(?:class|id|target|rel)$/.test(name ?? '')))
    return undefined;
  return { words, address, attributes: given.map(([name, value]) => ` ${name}="${value}"`).join('') };
}

function outputOf(node: Node | undefined): Partial<Island> {
  if (!node || /^(?:render|yield|content_for)\b/.test(node.text)) return { kind: 'boundary' };
  if (/\bpluralize\b/.test(node.text)) return { obstacle: PLURALIZE };
  if (node.is('string') || choosesWords(node)) return { isFragment: /[?:] *["']\s*\p{Ll}/u.test(node.text) };
  const link = linkOf(node);
  const isDecoration = FIELD.test(/^[\w.]*/.exec(node.text)?.[0] ?? '');
  if (!link) return { parts: [{ ...rubyValue(node), ...(isDecoration && { holds: 'element' }) }], isDecoration };
  return {
    parts: [
      {
        kind: 'tag',
        start: node.start,
        end: node.start,
        name: 'a',
        tag: 'a',
        parts: [{ kind: 'text', text: link.words }],
      },
    ],
    values: [{ ...rubyValue(link.address), name: 'url', expression: link.address }],
    isDecoration: /\bbtn\b/.test(link.attributes),
  };
}

/** The tags of an ERB file, whose Ruby as a whole is `root`. */
export function erbIslands({ path, text }: CodeFile, root: Node, parse: Parse): Island[] {
  const strings = root.all('string');
  return [...text.matchAll(TAG)].map(({ 0: whole, 1: mark = '', 2: inner = '', index: start }): Island => {
    const span = { start, end: start + whole.length };
    const code = inner.trim();
    if (mark === '#' || /^#.*$/.test(code)) return { ...span, kind: 'aside' };
    const control = controlOf(code);
    const statements =
      mark && !control ? parse('ruby', text, code, start + whole.indexOf(code, 2 + mark.length)).children : [];
    const [node] = statements;
    const literals = (isShown: boolean) =>
      within(strings, span).flatMap((string) =>
        stringPhrase(string, path, isShown && mark === '=' && node !== undefined && contains(carrierOf(string), node)),
      );
    if (control || !mark) return { ...span, kind: control ?? 'aside', literals };
    if (mark === '==' || statements.length > 1)
      return {
        ...span,
        kind: 'output',
        literals,
        obstacle: 'It has raw output or several statements. Put that in a variable first.',
      };
    return { ...span, kind: 'output', literals, ...outputOf(node) };
  });
}
