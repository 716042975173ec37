import type { CodeFile } from '../syntax/file.ts';
import { expressionAt } from '../syntax/file.ts';
import type { Node } from '../syntax/node.ts';
import type { Parse } from '../syntax/parser.ts';
import { argumentsOf, calleeOf, expressionIn } from '../syntax/script.ts';
import { textsOf } from './translators.ts';
import type { KeyUse } from './use.ts';

const LONGEST_OPERAND = 500;
const SERVICE = /transl\w*\.(?:instant|get|stream|translate|translateObject|selectTranslate)$/i;

/** Where the expression that ends at a pipe starts. */
function operandStart(text: string, pipe: number): number {
  const from = Math.max(0, pipe - LONGEST_OPERAND);
  let [depth, isQuoted] = [0, false];
  for (let at = pipe - 1; at >= from; at--) {
    const sign = text[at] ?? '';
    const isOwn = text[at - 1] === '=' && sign === '"';
    if (/['"`]/.test(sign) && (sign !== '"' || !isOwn)) isQuoted = !isQuoted;
    else if (isOwn) return at + 1;
    else if (isQuoted) continue;
    else if (/[)\]]/.test(sign)) depth++;
    else if (/[([]/.test(sign) && depth-- === 0) return at + 1;
    else if (depth === 0 && (/[{,:]/.test(sign) || /^[^?]\?[^?.]/.test(text.slice(at - 1, at + 2)))) return at + 1;
  }
  return from;
}

// A Transloco scope puts its name before the keys of its own file.
const usesOf = (key: Node): KeyUse[] =>
  textsOf(key)
    .filter(Boolean)
    .map((text) => ({ start: key.start, key: text, via: 'script', takesBranch: true }));

/** The keys that ngx-translate's and Transloco's pipes and directives use, and the ids in `i18n` attributes. */
export function usesInAngularTemplate({ path, text }: CodeFile, parse: Parse): KeyUse[] {
  if (!path.endsWith('.html') && !text.includes('@Component')) return [];
  const live = text.replace(/<!--[\s\S]*?-->/g, (comment) => ' '.repeat(comment.length));
  const at = (start: number, end: number) => usesOf(expressionIn(expressionAt(parse, text, { start, end })));
  const piped = [...live.matchAll(/(?<!\|)\|\s*(?:translate|transloco)\b/g)].flatMap(({ index }) =>
    at(operandStart(live, index), index),
  );
  const bound = [...live.matchAll(/(?<=\s\[transl(?:ate|oco)\]=")[^"]+/g)].flatMap(({ 0: code, index }) =>
    at(index, index + code.length),
  );
  const plain = [
    ...live.matchAll(
      /(?<=\stransl(?:ate|oco)=")(?!no"|yes")[^"{]+(?=")|(?<=\stranslate(?:\s[^<>]*)?>\s*)[\w-]+(?:\.[\w-]+)+(?=\s*<)|(?<=\si18n(?:-[\w-]+)?="[^"]*@@)[^"]+/g,
    ),
  ];
  return [...piped, ...bound, ...plain.map(({ 0: key, index }): KeyUse => ({ start: index, key, via: 'script' }))];
}

export const usesOfService = (root: Node): KeyUse[] =>
  /@ngx-translate|\/transloco/.test(root.fileText)
    ? root.all('call_expression').flatMap((call) => {
        const [key] = argumentsOf(call);
        return key &&
          (SERVICE.test(calleeOf(call).replace(/\s/g, '')) || /^(?:marker|translate|_)$/.test(calleeOf(call)))
          ? usesOf(key)
          : [];
      })
    : [];
