import { EVENT_STREAM, eventOf, type TranslatedText } from './events.ts';
import { MOST_TEXTS } from './rules.ts';
import type { Translator } from './translator.ts';

export interface RouteOptions {
  /** The locales that a page may ask for beside the translator's own. The default is all of the project's. */
  locales?: readonly string[];
  /** Whether a request may be answered. Check a session here, or a rate for each visitor. */
  allow?: (request: Request) => boolean | Promise<boolean>;
}

const MOST_BYTES = 1024 * 1024;
const UNCACHED = { 'cache-control': 'no-store' };

const refusal = (status: number, message: string) => Response.json({ error: { message } }, { status });

/** Undefined for a body that is too large, of which no more is read. */
async function bodyOf(request: Request): Promise<string | undefined> {
  const [reader, decoder] = [request.body?.getReader(), new TextDecoder()];
  let [text, size] = ['', 0];
  for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
    size += read.value.length;
    if (size > MOST_BYTES) return undefined;
    text += decoder.decode(read.value, { stream: true });
  }
  return text;
}

function parsed(body: string): { texts: string[]; locale?: string; syntax?: 'icu' } | undefined {
  try {
    const { texts, locale, syntax } = JSON.parse(body);
    const isList =
      Array.isArray(texts) && texts.length <= MOST_TEXTS && texts.every((text) => typeof text === 'string');
    const isLocale = locale === undefined || (typeof locale === 'string' && /^[\w-]{1,40}$/.test(locale));
    return isList && isLocale ? { texts, locale, syntax: syntax === 'icu' ? syntax : undefined } : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The app's own route for `<AutoTranslate>` and `<SuspenseProvider>`, so that the token stays on the server. It takes
 * `{ texts, locale }`, and answers as `POST /v1/text` does.
 */
export function createRouteHandler(translator: Translator, { locales, allow }: RouteOptions = {}) {
  return async (request: Request): Promise<Response> => {
    if (request.method !== 'POST') return refusal(405, 'Send a POST.');
    if (request.headers.get('sec-fetch-site') === 'cross-site' || (allow && !(await allow(request)))) {
      return refusal(403, 'This request may not ask for translations.');
    }
    const body = await bodyOf(request);
    if (body === undefined) return refusal(413, 'The body is over 1 MiB.');
    const input = parsed(body);
    if (!input)
      return refusal(
        400,
        `Send JSON such as { "texts": ["Hello"], "locale": "fr" }, with at most ${MOST_TEXTS} texts.`,
      );
    const { locale = translator.locale, syntax } = input;
    const isOwn = locale === translator.locale;
    if (!isOwn && locales && !locales.includes(locale)) return refusal(400, `This app has no locale "${locale}".`);

    const leaving = new AbortController();
    const found = (isOwn ? translator : translator.withLocale(locale)).stream(input.texts, {
      syntax,
      signal: leaving.signal,
    });
    const texts = input.texts.map((text): TranslatedText => ({ text, state: 'pending' }));
    if (!request.headers.get('accept')?.includes(EVENT_STREAM)) {
      for await (const { index, ...text } of found) texts[index] = text;
      return Response.json({ texts }, { headers: UNCACHED });
    }
    const events = new ReadableStream<string>({
      async pull(controller) {
        const { done, value } = await found.next();
        if (leaving.signal.aborted) return;
        if (!done) texts[value.index] = { text: value.text, state: value.state };
        controller.enqueue(done ? eventOf('done', { texts }) : eventOf('text', value));
        if (done) controller.close();
      },
      cancel: () => leaving.abort(),
    });
    // `no-transform` keeps a server from compressing the stream, and so from holding it back.
    const headers = { 'cache-control': 'no-store, no-transform', 'content-type': EVENT_STREAM };
    return new Response(events.pipeThrough(new TextEncoderStream()), { headers });
  };
}
