import { addressOf, type Source, warn } from './payload.ts';

const DELAY_MS = 250;
const RETRY_MS = 10_000;
const TIMEOUT_MS = 10_000;
const MOST_PER_BATCH = 500;
const MOST_WAITING = 50_000;
const MOST_REMEMBERED = 10_000;
/** Browsers let 64 KiB of requests outlive a page. */
const KEEPALIVE_BYTES = 60_000;

export interface Tracker {
  /** An event with `once` is left out if one with the same was sent lately. */
  add(name: string, properties: object, attributes: Readonly<Record<string, unknown>>, once?: string): void;
  flush(): Promise<void>;
}

/** Sends events in batches and in order. While the service is away they wait, up to a limit. */
export function createTracker(source: Source): Tracker {
  const waiting: string[] = [];
  const sent = new Set<string>();
  const report = (message: string) => (source.onError ?? warn)(new Error(`LocaleOps: ${message}`));
  let sending: Promise<void> = Promise.resolve();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let hasToldOfDrops = false;

  /** False when the batch is worth sending again. */
  async function post(batch: readonly string[]): Promise<boolean> {
    const body = `[${batch.join()}]`;
    try {
      const response = await fetch(addressOf(source, `track?client_key=${source.clientKey}`), {
        method: 'POST',
        body,
        credentials: 'omit',
        keepalive: new TextEncoder().encode(body).length < KEEPALIVE_BYTES,
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
      const answer = await response.json().catch(() => undefined);
      if (!response.ok) report(`cannot send events: ${answer?.error?.message ?? `status ${response.status}`}`);
      else if (answer?.dropped > 0 && !hasToldOfDrops) {
        hasToldOfDrops = true;
        report(`events were dropped. Check that the flags file declares them, and that each user has an id.`);
      }
      return response.status !== 429 && response.status < 500;
    } catch (error) {
      report(`cannot send events: ${(error as Error).message}`);
      return false;
    }
  }

  async function drain(): Promise<void> {
    clearTimeout(timer);
    timer = undefined;
    while (waiting.length > 0) {
      const batch = waiting.splice(0, MOST_PER_BATCH);
      if (await post(batch)) continue;
      waiting.unshift(...batch);
      clearTimeout(timer);
      timer = setTimeout(flush, RETRY_MS);
      // A retry must not keep a script from ending.
      Object(timer).unref?.();
      return;
    }
  }

  function flush(): Promise<void> {
    sending = sending.then(drain, drain);
    return sending;
  }

  if (typeof document !== 'undefined') {
    // A page that is closing cannot wait for an earlier request.
    document.addEventListener('visibilitychange', () => document.hidden && drain());
    window.addEventListener('pagehide', drain);
  }

  return {
    flush,
    add(name, properties, { id, ...context }, once) {
      if (waiting.length >= MOST_WAITING || (once && sent.has(once))) return;
      if (sent.size >= MOST_REMEMBERED) sent.clear();
      if (once) sent.add(once);
      try {
        const event = { event_name: name, properties_json: properties, device_id: id, context_json: context };
        waiting.push(JSON.stringify(event));
      } catch (error) {
        report(`cannot send the event ${name}: ${(error as Error).message}`);
      }
      if (waiting.length === MOST_WAITING) report(`${MOST_WAITING} events wait to be sent, so new ones are lost.`);
      timer ??= setTimeout(flush, DELAY_MS);
    },
  };
}
