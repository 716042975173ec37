import type { Node } from '../../syntax/node.ts';
import { UNSURE } from '../../text/literals.ts';
import { type Part, type Phrase, type Value, wordsOf } from '../../text/phrase.ts';
import { hasWords, isLabel, isSentence, isTextName } from '../../text/prose.ts';
import { chainName } from '../html-message.ts';

export const PLURALIZE = 'It makes an English plural. Write a message with one and other, and pass count.';
const AT_LOAD = 'It runs when the class loads, before any locale is known. Give a symbol or a lambda instead.';

export const methodOf = (call: Node | undefined): string => (call?.is('call') && call.field('method')?.text) || '';
export const pairName = (pair: Node): string => pair.field('key')?.text.replace(/[:'"]/g, '') ?? '';

/** A chain of readers, such as `@post.author.name`, gives plain text unless its name says otherwise. */
const PLAIN = /^(?:@?\w+(?:&?\.\w+)+|@\w+)$/;
const MAY_BE_HTML =
  /html|safe|body|content|markup|markdown|link|icon|badge|description|message|text|summary|formatted|tag/i;

export function rubyValue(node: Node): Value {
  const { start, end, text: code } = node;
  const argument = node.is('call') && !node.field('receiver') ? node.field('arguments')?.children[0] : undefined;
  const isElement = /^(?:link_to|mail_to|button_to|content_tag)|_tag$/.test(methodOf(node));
  const name = isElement
    ? methodOf(node).replace(/_to.*|_tag$/, '')
    : chainName(
        /^@?[a-z]/.test(argument?.text ?? '') && !/_(?:path|url)$/.test(methodOf(node)) ? (argument?.text ?? '') : code,
      );
  const holds = isElement ? 'element' : PLAIN.test(code) && !MAY_BE_HTML.test(code) ? 'text' : 'node';
  return { kind: 'value', start, end, name, code, holds, expression: node };
}

/** Whether a condition in it chooses between wordings. */
export const choosesWords = (node: Node): boolean =>
  node
    .all('conditional', 'if_modifier', 'unless_modifier')
    .some((choice) =>
      (choice.is('conditional') ? choice.children.slice(1) : choice.children.slice(0, 1)).some(
        (each) => each.is('string') && /\p{L}/u.test(each.text),
      ),
    );

const ESCAPES: Record<string, string> = { n: '\n', t: '\t', '"': '"', "'": "'", '\\': '\\', '#': '#' };

/** A string's text and values. Undefined for one with an escape or a statement that a message cannot have. */
export function stringParts(string: Node): Part[] | undefined {
  const isRaw = /^(?:'|%q)/.test(string.text);
  const parts = string.children.map((child): Part | undefined => {
    if (child.is('interpolation'))
      return child.children.length === 1 && child.children[0]
        ? { ...rubyValue(child.children[0]), holds: 'text' }
        : undefined;
    const text = child.is('escape_sequence')
      ? ESCAPES[child.text.slice(1)]
      : isRaw
        ? child.text.replace(/\\(['\\])/g, '$1')
        : child.text;
    return text === undefined ? undefined : { kind: 'text', text };
  });
  return parts.every((part) => part !== undefined) ? parts : undefined;
}

/** The outermost expression that may have the string's value. */
export function carrierOf(node: Node): Node {
  const { parent } = node;
  const passes =
    parent?.is('parenthesized_statements') ||
    (parent?.is('conditional') && parent.field('condition') !== node) ||
    (parent?.is('if_modifier', 'unless_modifier') && parent.field('body') === node) ||
    (parent?.is('binary') && parent.field('operator')?.text === '||');
  return parent && passes ? carrierOf(parent) : node;
}

/** Helpers, and which of their arguments people see. */
const SHOWN_ARGUMENT: [call: RegExp, at: number][] = [
  [
    /^(?:link_to|button_to|link_to_unless_current|submit_tag|button_tag|\w+\.(?:submit|button)|tag\.(?!script|style|code|pre)\w+)$/,
    0,
  ],
  [/^(?:link_to_if|link_to_unless|mail_to|label_tag|content_tag|\w+\.label|errors\.add)$/, 1],
];
const SHOWN_OPTION =
  /^(?:notice|alert|placeholder|title|alt|label|aria-label|confirm|turbo_confirm|disable_with|turbo_submits_with|prompt|include_blank|hint)$/;
const QUIET_CALL =
  /^(?:t|translate|l|raise|fail|puts|warn|require\w*|debug|info|error|fatal|where|not|order|select|joins|having|group|pluck|execute|find_by!?|strftime|include\?|start_with\?|match\??|gsub!?|sub|split|new|deprecate)$/;

function isShown(carrier: Node, path: string): boolean {
  const { parent } = carrier;
  const call = carrier.ancestors.find((each) => !each.is('pair', 'hash', 'argument_list'));
  const method = methodOf(call);
  if (parent?.is('assignment'))
    return /^(?:flash(?:\.now)?(?:\[.*\]|\.notice|\.alert)|@(?:page_)?title)$/.test(parent.field('left')?.text ?? '');
  if (parent?.is('pair')) {
    const name = pairName(parent);
    if (parent.field('value') !== carrier) return false;
    if (/^redirect_/.test(method)) return /^(?:notice|alert|error|success|warning|info)$/.test(name);
    if (method === 'mail') return name === 'subject';
    return (
      /\.erb$|_helper\.rb$/.test(path) &&
      method !== '' &&
      !/_(?:path|url)$|^(?:create|update|build)/.test(method) &&
      SHOWN_OPTION.test(name)
    );
  }
  if (!call || !parent?.is('argument_list')) return false;
  const [first, at] = [parent.children[0]?.text ?? '', parent.children.indexOf(carrier)];
  if (/^(?:content_for|provide)$/.test(method)) return at === 1 && isTextName(first.replace(/\W/g, ''));
  // With a block, the first argument of link_to is its address.
  if (call.field('block') || /^:(?:script|style|code|pre)$/.test(first)) return false;
  const name = [call.field('receiver')?.text, method].filter(Boolean).join('.');
  return SHOWN_ARGUMENT.some(([pattern, place]) => place === at && pattern.test(name));
}

function isQuiet(string: Node): boolean {
  const { parent } = carrierOf(string);
  if (parent?.is('element_reference', 'when', 'pattern') || /^[!=]=|=~/.test(parent?.field('operator')?.text ?? ''))
    return true;
  const { ancestors } = string;
  const end = ancestors.findIndex((each) => each.is('block', 'do_block', 'method'));
  return ancestors
    .slice(0, end < 0 ? undefined : end)
    .some(
      (each) => QUIET_CALL.test(methodOf(each)) || (each.is('pair') && /^(?:class|style|id)$/.test(pairName(each))),
    );
}

/** The phrase in a Ruby string, if it is for people. `isOutput` says that a template displays it. */
export function stringPhrase(string: Node, path: string, isOutput: boolean): Phrase[] {
  const parts = stringParts(string);
  if (!parts || !hasWords(wordsOf(parts))) return [];
  const shown = isOutput || isShown(carrierOf(string), path);
  const words = wordsOf(parts, '0');
  if (!shown && (isQuiet(string) || !isSentence(words))) return [];
  if (shown && !isLabel(words) && /^\S*[-_/]\S*$/.test(words)) return [];
  const isAtLoad = path.endsWith('.rb') && !string.ancestors.some((each) => each.is('method'));
  const choice = choosesWords(string)
    ? 'A condition chooses part of this sentence. Give each case a whole sentence.'
    : undefined;
  const obstacle = !shown ? UNSURE : isAtLoad ? AT_LOAD : /\bpluralize\b/.test(string.text) ? PLURALIZE : choice;
  return [{ kind: 'literal', start: string.start, end: string.end, parts, obstacle, node: string }];
}
