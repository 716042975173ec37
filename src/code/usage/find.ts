import type { CodeFile } from '../syntax/file.ts';
import type { Parse } from '../syntax/parser.ts';
import { looksLikeKey } from '../text/prose.ts';
import { rubyOfErb, usesInRuby } from './ruby.ts';
import { usesInScript } from './script.ts';
import type { KeyUse } from './use.ts';

export const isRuby = (path: string): boolean => /\.(?:rb|rake|erb|haml|slim|jbuilder|builder|ruby)$/.test(path);

export const isOtherTemplate = (path: string): boolean => /\.(?:html?|svelte|astro)$/.test(path);

const LONGEST_CALL = 2000;

/** Where the call that has its bracket at `open` ends. One without brackets runs to the end of its line. */
function callEnd(text: string, open: number): number {
  const rest = text.slice(open, open + LONGEST_CALL);
  if (!rest.startsWith('(')) return open + (/^(?:.*,\r?\n)*.*/.exec(rest)?.[0].length ?? 0);
  let depth = 0;
  for (const { 0: token, index } of rest.matchAll(/'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|[()]/g)) {
    if (token === '(') depth++;
    if (token === ')' && --depth === 0) return open + index + 1;
  }
  return open + rest.length;
}

/** In Haml, Slim, Svelte, Astro and HTML, each call is cut out and parsed by itself. */
function cutCalls({ path, text }: CodeFile, parse: Parse): KeyUse[] {
  const pattern = isRuby(path)
    ? /(?<![\w.'%-])(?:I18n\.)?t(?=\(| ['":])/g
    : /(?<![\w$'])(?:\$?t|\$_|\$format|\$translate)(?=\()/g;
  // Transloco's directive can give its `t` a prefix.
  const isRelative = /\*transloco="[^"]*\b(?:read|prefix):/.test(text);
  return [...text.matchAll(pattern)].flatMap(({ 0: name, index }) => {
    const line = text.slice(text.lastIndexOf('\n', index) + 1, index);
    if (/^\s*(?:-#|\/|<!--)/.test(line)) return [];
    const code = text.slice(index, callEnd(text, index + name.length));
    return isRuby(path)
      ? usesInRuby(parse('ruby', text, code, index), path)
      : usesInScript(parse('TypeScript', text, code, index)).map((use) => ({ ...use, isRelative }));
  });
}

/** The keys that a Ruby file or a template uses. */
export function usesInOtherFile(file: CodeFile, parse: Parse): KeyUse[] {
  const { path, text } = file;
  if (path.endsWith('.erb')) return usesInRuby(parse('ruby', text, rubyOfErb(text)), path);
  return isRuby(path) && !/\.(?:haml|slim)$/.test(path) ? usesInRuby(parse('ruby', text), path) : cutCalls(file, parse);
}

/** The loader's markup. Responsive tables use the attribute too, so what is not shaped like a key may be absent. */
export const labelUses = ({ text }: CodeFile): KeyUse[] =>
  [...text.matchAll(/(?<=\sdata-label=["'])[\w.-]+(?=["'])/g)].map(({ 0: key, index }) => ({
    start: index,
    key,
    via: 'sdk',
    isOptional: !looksLikeKey(key),
  }));
