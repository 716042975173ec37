'use client';

import { type ReactNode, startTransition, useEffect, useMemo, useState } from 'react';
import { bundleOf } from '../bundle-of.ts';
import { type ClientOptions, createTextClient, type TranslationStatus } from '../text/client.ts';
import { mapStrings, stringsIn } from '../text/messages.ts';
import { I18nProvider } from './provider.tsx';
import { SETTLED, StatusContext } from './translation-status.ts';

export interface SuspenseProviderProps<Messages> extends ClientOptions {
  locale: string;
  /** The source's ICU messages, which are shown first. */
  messages: Messages;
  /** `translator.messages(messages)` from a server component, not awaited. Without it, `endpoint` is asked. */
  translated?: PromiseLike<Messages>;
  /** The locale whose plural rules the source follows. The default is `en`. */
  sourceLocale?: string;
  /** `useT` and `<T id>` work inside. A function gets the messages, for another library's provider. */
  children?: ReactNode | ((messages: Messages) => ReactNode);
}

const STARTED: TranslationStatus = { isTranslating: true, progress: 0 };

/** Shows the source at once, and swaps in the translations when they arrive. */
export function SuspenseProvider<Messages extends object>(props: SuspenseProviderProps<Messages>) {
  const { locale, sourceLocale = 'en', messages, translated, endpoint, stream, streamBuffer, children } = props;
  // By content, so that messages written inline do not start a request with each render.
  const json = useMemo(() => JSON.stringify(messages), [messages]);
  const [state, setState] = useState<{ of: string; shown?: Messages; status: TranslationStatus }>();
  const of = locale + json;

  useEffect(() => {
    let isCurrent = true;
    const show = (status: TranslationStatus, shown?: Messages) =>
      isCurrent && startTransition(() => setState({ of: locale + json, shown, status }));
    const lookUp = (): Messages => mapStrings(JSON.parse(json), (text) => client.get(text) ?? text);
    const client = createTextClient({ locale, endpoint, stream, streamBuffer, syntax: 'icu' }, (status) =>
      show(status, lookUp()),
    );
    if (translated) {
      translated.then(
        (shown) => show(SETTLED, shown),
        (error) => show({ ...SETTLED, error }),
      );
    } else if (stringsIn(lookUp()).length === 0) show(SETTLED);
    return () => {
      isCurrent = false;
      client.stop();
    };
  }, [locale, json, translated, endpoint, stream, streamBuffer]);

  const { shown, status = STARTED } = state?.of === of ? state : {};
  const labels = useMemo(() => {
    const source = bundleOf(JSON.parse(json), { locale: sourceLocale, syntax: 'icu' });
    const own = bundleOf(shown ?? {}, { locale, syntax: 'icu' });
    const changed = Object.entries(own.strings).filter(([key, text]) => text !== source.strings[key]);
    return { locale, bundles: [source, { ...own, strings: Object.fromEntries(changed) }] };
  }, [json, shown, locale, sourceLocale]);

  return (
    <StatusContext.Provider value={status}>
      <I18nProvider labels={labels}>
        {typeof children === 'function' ? children(shown ?? messages) : children}
      </I18nProvider>
    </StatusContext.Provider>
  );
}
