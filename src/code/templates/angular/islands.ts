import type { Span } from '../../syntax/node.ts';
import type { Parse } from '../../syntax/parser.ts';
import type { Island } from '../island.ts';
import { closingOf, scriptOutput } from '../script.ts';

const INTERPOLATION = /\{\{(?:'[^'\n]*'|"[^"\n]*"|[^'"])*?\}\}/g;
const TOKEN = new RegExp(
  [
    /<!--[\s\S]*?-->|<(style|script)\b[\s\S]*?<\/\1>/,
    /<[a-zA-Z](?:"[^"]*"|'[^']*'|[^<>"'])*>/,
    INTERPOLATION,
    /(?:\}\s*(?=@(?:else|empty|placeholder|loading|error)\b))?@(?:if|else(?: if)?|for|empty|switch|case|default|defer|placeholder|loading|error)\s*(?=[({])/,
    /@let\s[^;]*;|[{}]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);
const TRANSLATING = /\|\s*(?:translate|transloco)\b/;

/** An island that shows the expression at `inner`. Its pipes are no JavaScript, so they are kept from the parser. */
export function angularOutput(parse: Parse, text: string, span: Span, inner: Span): Island {
  const code = text.slice(inner.start, inner.end);
  const unquoted = code.replace(/'[^']*'|"[^"]*"/g, (string) => ' '.repeat(string.length));
  const pipe = unquoted.search(/(?<!\|)\|(?!\|)/);
  if (pipe < 0) return scriptOutput(parse, text, span, inner);
  const start = inner.start + code.search(/\S/);
  const name = TRANSLATING.test(code)
    ? 'text'
    : (code
        .slice(0, pipe)
        .match(/[A-Za-z]\w*/g)
        ?.at(-1) ?? 'value');
  const value = {
    kind: 'value',
    start,
    end: start + code.trim().length,
    name,
    code: code.trim(),
    holds: 'text',
  } as const;
  const choosesWords =
    /[?:] *(['"])[^'"]*\p{L}[^'"]*\1 *(?::|\))/u.test(code) && unquoted.includes(' ? ') && !TRANSLATING.test(code);
  return { ...span, kind: 'output', parts: choosesWords ? undefined : [value] };
}

/** The interpolations, blocks and ICU messages of an Angular template, and where a bracket is not closed. */
export function angularIslands(text: string, region: Span, parse: Parse): { islands: Island[]; fault?: number } {
  const islands: Island[] = [];
  const output = (start: number, { length }: string) =>
    angularOutput(parse, text, { start, end: start + length }, { start: start + 2, end: start + length - 2 });
  const [tokens, source] = [new RegExp(TOKEN), text.slice(0, region.end)];
  tokens.lastIndex = region.start;
  for (let match = tokens.exec(source); match; match = tokens.exec(source)) {
    const { 0: token, index: start } = match;
    let end: number | undefined = tokens.lastIndex;
    if (token.startsWith('<')) {
      if (!match[1] && !token.startsWith('<!'))
        for (const each of token.matchAll(INTERPOLATION)) islands.push(output(start + each.index, each[0]));
    } else if (token.startsWith('{{')) islands.push(output(start, token));
    else if (token === '}' || token.startsWith('@let'))
      islands.push({ start, end, kind: token === '}' ? 'close' : 'aside' });
    else if (token === '{') {
      end = closingOf(source.replace(/['"`/]/g, ' '), start);
      if (end === undefined) return { islands, fault: start };
      islands.push({
        start,
        end,
        kind: 'output',
        obstacle: 'It has an ICU plural or select. Mark its element with i18n by hand.',
      });
    } else {
      const head: number | undefined = source[end] === '(' ? closingOf(source, end) : end;
      const brace: RegExpExecArray | null = head === undefined ? null : /^\s*\{/.exec(source.slice(head));
      if (head === undefined || !brace) return { islands, fault: start };
      end = head + brace[0].length;
      islands.push({ start, end, kind: token.startsWith('}') ? 'middle' : 'open' });
    }
    tokens.lastIndex = end;
  }
  return { islands };
}
