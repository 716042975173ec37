import { segmentsOf } from '../../catalog/html/segments.ts';
import { spliceHtml } from '../../catalog/html/splice.ts';
import { type Answers, answersTo, type TextRequest } from './answer.ts';

export type Translated = Answers | { html: string; pending: number; notice?: string };

type Request = Omit<TextRequest, 'texts'> & { texts?: readonly string[]; html?: string };

/** The answers to a request for texts or for HTML. Each is whole, and the last is the best. */
export async function* translations(
  context: Parameters<typeof answersTo>[0],
  { texts = [], html, ...request }: Request,
): AsyncGenerator<Translated> {
  if (html === undefined) return yield* answersTo(context, { ...request, texts });
  const segments = segmentsOf(html);
  const messages = [...new Set(segments.flatMap(({ message, isTangled }) => (isTangled ? [] : message)))];
  for await (const { texts, ...rest } of answersTo(context, { ...request, texts: messages, syntax: 'plain' })) {
    const known = new Map(texts.flatMap(({ text, state }, at) => (state === 'pending' ? [] : [[messages[at], text]])));
    yield { ...spliceHtml(html, segments, (message) => known.get(message)), ...rest };
  }
}
