import type { SyntaxName } from '../../catalog/messages/types.ts';
import { expressionAt } from '../syntax/file.ts';
import type { Span } from '../syntax/node.ts';
import type { Parse } from '../syntax/parser.ts';
import { expressionIn } from '../syntax/script.ts';
import { givesFragment, partsFrom } from '../text/expression.ts';
import { findLiterals } from '../text/literals.ts';
import { type Message, messageFrom } from '../text/message.ts';
import { flatten } from '../text/phrase.ts';
import { isRich } from '../wrap/call.ts';
import type { Island } from './island.ts';
import type { TemplatePhrase } from './language.ts';

/** An island that shows the JavaScript expression at `inner`. */
export function scriptOutput(parse: Parse, text: string, span: Span, inner: Span, code?: string): Island {
  const root = expressionAt(parse, text, inner, code);
  if (root.all('ERROR').length > 0)
    return {
      ...span,
      kind: 'output',
      obstacle: 'An expression in this sentence cannot be read. Put it in a variable first.',
    };
  const expression = expressionIn(root);
  return {
    ...span,
    kind: 'output',
    parts: partsFrom(expression, false),
    isFragment: givesFragment(expression),
    literals: (isShown) => findLiterals(root, isShown),
  };
}

/** The message for a library whose calls give plain text. `advice` says what to do about a sentence with elements. */
export function textMessage({ parts }: TemplatePhrase, syntax: SyntaxName, advice: string): Message | string {
  if (isRich(parts))
    return `This library shows elements only as raw HTML, which would let a translation or a value inject markup. ${advice}`;
  if (syntax !== 'icu' && flatten(parts).some(({ kind }) => kind === 'plural'))
    return 'A number chooses words in this sentence. Write its plural by hand.';
  return messageFrom(parts, { syntax });
}

/** Just past the bracket that closes the one at `open`, with strings passed over. Undefined if none does. */
export function closingOf(text: string, open: number): number | undefined {
  const [opener, closer] = text[open] === '(' ? '()' : '{}';
  const tokens =
    /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\]|\\[\s\S])*`|\/\*[\s\S]*?\*\/|(?<=\s)\/\/.*|[(){}]/g;
  tokens.lastIndex = open;
  for (let depth = 0, match = tokens.exec(text); match; match = tokens.exec(text)) {
    if (match[0] === opener) depth++;
    if (match[0] === closer && --depth === 0) return tokens.lastIndex;
  }
  return undefined;
}
