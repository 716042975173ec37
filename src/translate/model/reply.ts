import { z } from 'zod';
import type { TokenUsage } from '../types.ts';

export const translationsSchema = z.object({ translations: z.array(z.object({ id: z.string(), text: z.string() })) });

export type Reply = { usage: TokenUsage } & (
  | { kind: 'translations'; texts: ReadonlyMap<string, string> }
  | { kind: 'cut-off' | 'refused' | 'unreadable' }
);

/** Anything shorter is a stand-in's key, which may well be a word. */
const SHORTEST_KEY = 12;

/** Some local models write their reasoning before the answer. */
const THINKING = /^\s*<think>.*?<\/think>/s;

function parse(text: string) {
  try {
    // A gateway that drops the output format leaves the model free to put a code fence around its JSON.
    const answer = text.replace(THINKING, '');
    const json = answer.slice(answer.indexOf('{'), answer.lastIndexOf('}') + 1);
    return translationsSchema.parse(JSON.parse(json)).translations;
  } catch {
    return undefined;
  }
}

/** Reads what a model wrote in a reply that ended normally. */
export function readReply(written: string, usage: TokenUsage, key: string): Reply {
  const translations = parse(written);
  if (!translations) return { kind: 'unreadable', usage };
  const texts = new Map(translations.map(({ id, text }) => [id, text]));
  for (const { id, text } of translations) {
    // Two answers under one id mean that one of them belongs to another string.
    if (texts.get(id) !== text || (key.length >= SHORTEST_KEY && text.includes(key))) texts.delete(id);
  }
  return { kind: 'translations', texts, usage };
}
