import { serviceUrl, setting } from '../fetch-labels.ts';
import { bearer } from '../request.ts';
import { batchesOf } from './batches.ts';
import { EVENT_STREAM, type IndexedText, replyOf, textsIn } from './events.ts';
import { mapStrings, stringsIn } from './messages.ts';

export interface TranslatorOptions {
  /** The service. The default is `LOCALEOPS_URL`. */
  url?: string;
  /** A token with the scope `runtime`. The default is `LOCALEOPS_TOKEN`. Keep it on the server. */
  token?: string;
  locale: string;
  /** The default is `prod`. */
  environment?: string;
  /** Whether a text may be sent to the service, and from there to the model. HTML is shown to it whole. */
  filter?: (text: string) => boolean;
  /** Whether to wait for drafts. The default is true. Without it, a new text is translated for a later request. */
  wait?: boolean;
  /** In milliseconds, for each request. The default is 30,000. */
  timeout?: number;
  /** Told of each failed request and each limit that is reached. The default is `console.warn`. */
  onError?: (error: Error) => void;
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

export interface TextOptions {
  /** `icu` where the texts are ICU messages. */
  syntax?: 'plain' | 'icu';
  signal?: AbortSignal;
}

/** Whatever fails, these give the source in place of a translation, and never reject. */
export interface Translator {
  locale: string;
  /** The translations, in order. */
  texts(texts: readonly string[], options?: TextOptions): Promise<string[]>;
  /** A file of messages in the same shape. They are ICU, as next-intl's are, unless `syntax` is `plain`. */
  messages<Json>(json: Json, options?: TextOptions): Promise<Json>;
  html(html: string): Promise<string>;
  /** Each translation as it arrives. Texts that stay pending are left out. */
  stream(texts: readonly string[], options?: TextOptions): AsyncGenerator<IndexedText>;
  /** The same translator for another locale. */
  withLocale(locale: string): Translator;
}

export function createTranslator(options: TranslatorOptions): Translator {
  const { locale, environment = 'prod', filter = () => true, wait = true, timeout = 30_000 } = options;
  const { onError = (error) => console.warn(error.message) } = options;
  const profile = locale.includes(':') ? locale : `${locale}:${environment}`;
  const report = (cause: unknown) =>
    onError(
      new Error(`LocaleOps: texts for ${profile} stay untranslated: ${Object(cause).message ?? cause}`, { cause }),
    );

  function send(body: object, accept: string, signal?: AbortSignal): Promise<Response> {
    const [url, token = setting('LOCALEOPS_TOKEN')] = [serviceUrl(options).replace(/\/$/, ''), options.token];
    if (!url || !token) throw new Error('Pass `url` and `token`, or set LOCALEOPS_URL and LOCALEOPS_TOKEN.');
    const late = AbortSignal.timeout(timeout);
    return (options.fetch ?? fetch)(`${url}/v1/text`, {
      method: 'POST',
      headers: { authorization: bearer(token), 'content-type': 'application/json', accept },
      body: JSON.stringify({ profile, wait, ...body }),
      signal: signal ? AbortSignal.any([signal, late]) : late,
    });
  }

  // Always as a stream, so that what arrived before a time-out is kept.
  async function* stream(all: readonly string[], { syntax, signal }: TextOptions = {}): AsyncGenerator<IndexedText> {
    const places = new Map(all.map((text) => [text, [] as number[]]));
    for (const [index, text] of all.entries()) places.get(text)?.push(index);
    try {
      for (const texts of batchesOf(all.filter((text) => filter(text)))) {
        for await (const found of textsIn(await send({ texts, syntax }, EVENT_STREAM, signal), report)) {
          for (const index of places.get(texts[found.index] ?? '') ?? []) yield { ...found, index };
        }
      }
    } catch (error) {
      if (!signal?.aborted) report(error);
    }
  }

  async function texts(sources: readonly string[], options?: TextOptions): Promise<string[]> {
    const results = [...sources];
    for await (const { index, text } of stream(sources, options)) results[index] = text;
    return results;
  }

  return {
    locale: profile.replace(/:.*/, ''),
    texts,
    stream,
    async messages(json, options) {
      const sources = stringsIn(json);
      const results = await texts(sources, { syntax: 'icu', ...options });
      const known = new Map(sources.map((source, at) => [source, results[at]]));
      return mapStrings(json, (source) => known.get(source) ?? source);
    },
    async html(html) {
      try {
        if (!filter(html)) return html;
        const reply = await replyOf(await send({ html }, 'application/json'));
        if (reply.notice) report(reply.notice);
        return reply.html ?? html;
      } catch (error) {
        report(error);
        return html;
      }
    },
    withLocale: (other) => createTranslator({ ...options, locale: other + profile.slice(profile.indexOf(':')) }),
  };
}

/** Translates a page's texts in one batch, and gives the function that looks each up. Others come back as they are. */
export async function createPageTranslations<const Text extends string>(
  translator: Translator,
  texts: readonly Text[],
) {
  const results = await translator.texts(texts);
  const known = new Map<string, string | undefined>(texts.map((text, at) => [text, results[at]]));
  return (text: Text): string => known.get(text) ?? text;
}
