import { z } from 'zod';
import type { TokenUsage } from '../types.ts';

export const translationsSchema = z.object({ translations: z.array(z.object({ id: z.string(), text: z.string() })) });

export const messageSchema = z.object({
  content: z.array(z.object({ type: z.string(), text: z.string().optional() })),
  stop_reason: z.string().nullish(),
  usage: z.object({
    input_tokens: z.number(),
    output_tokens: z.number(),
    cache_creation_input_tokens: z.number().nullish(),
    cache_read_input_tokens: z.number().nullish(),
  }),
});

export type Reply = { usage: TokenUsage } & (
  | { kind: 'translations'; texts: ReadonlyMap<string, string> }
  | { kind: 'cut-off' | 'refused' | 'unreadable' }
);

/** Anything shorter is a stand-in's key, which may well be a word. */
const SHORTEST_KEY = 12;

function parse(text: string) {
  try {
    // A gateway that drops the output format leaves the model free to put a code fence around its JSON.
    const json = text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1);
    return translationsSchema.parse(JSON.parse(json)).translations;
  } catch {
    return undefined;
  }
}

export function readMessage(message: z.output<typeof messageSchema>, key: string): Reply {
  const { input_tokens, cache_creation_input_tokens, cache_read_input_tokens, output_tokens } = message.usage;
  const input = input_tokens + (cache_creation_input_tokens ?? 0) + (cache_read_input_tokens ?? 0);
  const usage = { input, output: output_tokens };
  if (message.stop_reason === 'refusal') return { kind: 'refused', usage };
  if (message.stop_reason === 'max_tokens' || message.stop_reason === 'model_context_window_exceeded') {
    return { kind: 'cut-off', usage };
  }
  const translations = parse(message.content.map(({ type, text }) => (type === 'text' ? text : '')).join(''));
  if (!translations) return { kind: 'unreadable', usage };
  const texts = new Map(translations.map(({ id, text }) => [id, text]));
  for (const { id, text } of translations) {
    // Two answers under one id mean that one of them belongs to another string.
    if (texts.get(id) !== text || (key.length >= SHORTEST_KEY && text.includes(key))) texts.delete(id);
  }
  return { kind: 'translations', texts, usage };
}
