import { type Part as KeylessPart, keylessMessage } from '../../catalog/keyless.ts';
import { type Message, messageFrom } from '../text/message.ts';
import { flatten, type Part, type Value } from '../text/phrase.ts';
import { isRich, member, stringLiteral } from './call.ts';
import type { ReactLibrary, RichCall } from './library.ts';

const hasPlural = (parts: readonly Part[]) => flatten(parts).some(({ kind }) => kind === 'plural');

function spelled(part: Part): KeylessPart {
  if (part.kind === 'tag') return { element: part, parts: part.parts.map(spelled) };
  return part.kind === 'value' ? { variable: part.name } : part.kind === 'text' ? part.text : '';
}

/** The message, which is also the key. Children cannot spell a plural, so one is written out in ICU. */
export const keylessMessageFrom = (parts: readonly Part[]): Message | string =>
  hasPlural(parts) ? messageFrom(parts, { syntax: 'icu' }) : { '': keylessMessage(parts.map(spelled)) };

const ENTITIES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '\u00a0': '&nbsp;' };

const jsxText = (text: string, quote: string) =>
  text.replace(
    /[{}\r\n\u2028\u2029]+|[<>\u00a0]|&(?=#?\w+;)/g,
    (sign) => ENTITIES[sign] ?? `{${stringLiteral(sign, quote)}}`,
  );

function childrenOf(parts: readonly Part[], call: RichCall, from: string, isTop: boolean): string {
  const { slice, quote, use } = call;
  function variable(value: Value): string {
    // TypeScript takes an object as a child only of <T> itself.
    if (isTop && value.holds === 'text') return `{{ ${member(value.name, slice(value))} }}`;
    const name = use({ name: 'Var', from });
    return `<${name} name="${value.name}">${value.holds === 'element' ? slice(value) : `{${slice(value)}}`}</${name}>`;
  }
  const written = parts.map((part) => {
    if (part.kind === 'value') return variable(part);
    if (part.kind !== 'tag') return part.kind === 'text' ? jsxText(part.text, quote) : '';
    const opening = slice(part);
    return part.tag === 'br' ? opening : `${opening}${childrenOf(part.parts, call, from, false)}</${part.tag}>`;
  });
  return written.join('');
}

/** The SDK's calls with the text left in the code. `from` is where this file gets `Var`. */
export function keylessLibrary(sdk: ReactLibrary, from: string): ReactLibrary {
  return {
    ...sdk,
    prefersComponent: (parts) => isRich(parts) || !hasPlural(parts),
    rich(call) {
      const { key, parts, name, quote } = call;
      if (!hasPlural(parts)) return `<${name}>${childrenOf(parts, call, from, true)}</${name}>`;
      return sdk.rich({ ...call, key: '' }).replace('id=""', () => `id={${stringLiteral(key, quote)}}`);
    },
  };
}
