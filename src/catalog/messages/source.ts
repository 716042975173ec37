import type { Message } from './dialect.ts';
import { dialectOf } from './dialects.ts';
import type { Unit } from './types.ts';

const cache = new WeakMap<Unit, Map<string, Message>>();

/** Reads one of a unit's source texts once, however many locales are compared with it. */
export function messageOfSource(unit: Unit, text: string): Message {
  let messages = cache.get(unit);
  if (!messages) {
    messages = new Map();
    cache.set(unit, messages);
  }
  let message = messages.get(text);
  if (!message) {
    message = dialectOf(unit).read(text);
    messages.set(text, message);
  }
  return message;
}
