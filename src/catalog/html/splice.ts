import { TAG } from '../../../sdk/src/text/rules.ts';
import type { HtmlSegment, Span } from './segments.ts';
import { keepsTags } from './tags.ts';

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
  '\u00a0': '&nbsp;',
};

const escaped = (text: string, quote = '') =>
  text.replace(new RegExp(`[&<>\u00a0${quote}]`, 'g'), (character) => ENTITIES[character] ?? '');

/**
 * The HTML with its segments translated, and the number of those left as they were. A translation is only ever written
 * as escaped text: each tag in the result is a copy of the source's own bytes.
 */
export function spliceHtml(
  html: string,
  segments: readonly HtmlSegment[],
  translationOf: (message: string) => string | undefined,
): { html: string; pending: number } {
  const usable = segments.flatMap((segment) => {
    const text = segment.isTangled ? undefined : translationOf(segment.message);
    return text !== undefined && keepsTags(segment.message, text) ? { ...segment, text } : [];
  });
  const changed = new Map(usable.filter(({ text, message }) => text !== message).map((each) => [each.start, each]));

  function written({ text, tags, quote }: (typeof usable)[number]): string {
    if (quote !== undefined) return quote ? escaped(text, quote) : `"${escaped(text, '"')}"`;
    const pieces = text.split(TAG).map((piece) => {
      const tag = tags.get(piece);
      return tag ? copy(tag, true) : escaped(piece);
    });
    return pieces.join('');
  }

  /** A sentence may start at its own first tag, so inside a tag only attributes count. */
  function copy({ start, end }: Span, isTag = false): string {
    let [result, from] = ['', start];
    for (let at = start; at < end; at++) {
      const segment = changed.get(at);
      if (!segment || (isTag && segment.quote === undefined)) continue;
      result += html.slice(from, at) + written(segment);
      from = segment.end;
      at = from - 1;
    }
    return result + html.slice(from, end);
  }

  return { html: copy({ start: 0, end: html.length }), pending: segments.length - usable.length };
}
