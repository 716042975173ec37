import { batchesOf } from './batches.ts';
import { EVENT_STREAM, textsIn } from './events.ts';

export interface ClientOptions {
  /** The default is the locale of the route's translator. */
  locale?: string;
  /** Where `createRouteHandler` is. The default is `/api/translate`. */
  endpoint?: string;
  /** Shows translations as they arrive, rather than when all have. */
  stream?: boolean;
  /** With `stream`, the milliseconds for which translations are gathered, so that they swap together. The default is 200. */
  streamBuffer?: number;
}

export interface TranslationStatus {
  isTranslating: boolean;
  /** The share of the texts that have been answered, from 0 to 1. */
  progress: number;
  /** Why the last request failed. The page then shows the source. */
  error?: Error;
}

export interface TextClient {
  /** The translation, if it is known. If not, it is asked for, once. */
  get(text: string): string | undefined;
  stop(): void;
}

/** Lets the texts of one render share a request. */
const GATHER_MS = 10;
const RETRY_MS = 10_000;

/** A page's translations. `onChange` is called when there are new ones, or a new status. */
export function createTextClient(
  { locale, endpoint = '/api/translate', stream, streamBuffer = 200, syntax }: ClientOptions & { syntax?: 'icu' },
  onChange: (status: TranslationStatus) => void,
): TextClient {
  const known = new Map<string, string>();
  /** When each text may be asked for again. */
  const asked = new Map<string, number>();
  const stopping = new AbortController();
  let queued: string[] = [];
  let [total, answered] = [0, 0];
  let error: Error | undefined;
  let buffering: ReturnType<typeof setTimeout> | undefined;
  let arrived: [source: string, text: string][] = [];

  function tell(): void {
    if (!stopping.signal.aborted)
      onChange({ isTranslating: answered < total, progress: total ? answered / total : 1, error });
  }

  function show(): void {
    clearTimeout(buffering);
    buffering = undefined;
    for (const [source, text] of arrived) known.set(source, text);
    arrived = [];
    tell();
  }

  async function request(texts: string[]): Promise<void> {
    let left = texts.length;
    try {
      const response = await fetch(endpoint, {
        method: 'POST',
        headers: { 'content-type': 'application/json', ...(stream && { accept: EVENT_STREAM }) },
        body: JSON.stringify({ texts, locale, syntax }),
        signal: stopping.signal,
      });
      for await (const { index, text } of textsIn(response)) {
        arrived.push([texts[index] ?? '', text]);
        [left, answered] = [left - 1, answered + 1];
        if (stream) buffering ??= setTimeout(show, streamBuffer);
      }
    } catch (thrown) {
      error = thrown as Error;
      for (const text of texts) asked.set(text, Date.now() + RETRY_MS);
    }
    answered += left;
    show();
  }

  async function flush(): Promise<void> {
    const batches = batchesOf(queued);
    queued = [];
    if (answered === total) [total, answered, error] = [0, 0, undefined];
    total += batches.flat().length;
    tell();
    for (const texts of batches) await request(texts);
  }

  return {
    get(text) {
      if (known.has(text) || Date.now() < (asked.get(text) ?? 0)) return known.get(text);
      asked.set(text, Number.POSITIVE_INFINITY);
      if (queued.push(text) === 1) setTimeout(flush, GATHER_MS);
      return undefined;
    },
    stop: () => stopping.abort(),
  };
}
