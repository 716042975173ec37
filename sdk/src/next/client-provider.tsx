'use client';

import { createContext, type ReactNode, useCallback, useContext, useEffect } from 'react';
import { inlineJson } from '../inline.ts';
import type { LabelData } from '../labels.ts';
import { I18nProvider, useI18n } from '../react/provider.tsx';
import { persistLocaleCookie } from './locale-cookie.ts';
import { localizePath, type Routing } from './routing.ts';

/** What the server hands to the browser. */
export interface ProviderData {
  labels: LabelData;
  routing: Routing;
  loader: { url: string; i18nKey: string; profile: string };
}

/** Next.js puts the app's `basePath` here when it builds. */
declare const process: { env: { __NEXT_ROUTER_BASEPATH?: string } };

const Context = createContext<ProviderData | undefined>(undefined);

export function useData(): ProviderData {
  const data = useContext(Context);
  if (!data) throw new Error('LocaleOps: this component needs an <I18nProvider> from @localeops/sdk/next around it.');
  return data;
}

interface NextProviderProps {
  data: ProviderData;
  /** Has the router show an address afresh. */
  show(href: string, locale: string): void;
  children?: ReactNode;
}

export function NextProvider({ data, show, children }: NextProviderProps) {
  const { labels, routing } = data;
  const onLocaleChange = useCallback(
    (locale: string) => {
      persistLocaleCookie(locale, routing);
      const path = location.pathname.slice(process.env.__NEXT_ROUTER_BASEPATH?.length ?? 0) || '/';
      show(localizePath(routing, path, locale) + location.search + location.hash, locale);
    },
    [routing, show],
  );
  return (
    <Context.Provider value={data}>
      <I18nProvider labels={labels} locales={routing.locales} onLocaleChange={onLocaleChange}>
        {children}
      </I18nProvider>
    </Context.Provider>
  );
}

/** Remembers a locale in the cookie, and shows this page in it. */
export const useChangeLocale = (): ((locale: string) => void) => useI18n().setLocale;

/** Gives a function that turns `/about` into `/fr/about`. */
export function useLocalizedPath(): (href: string, locale?: string) => string {
  const { routing, labels } = useData();
  return useCallback((href, locale = labels.locale) => localizePath(routing, href, locale), [routing, labels]);
}

export function InlineData({ labels }: { labels: Pick<LabelData, 'bundles'> }) {
  return <script type="application/json" data-i18n="" dangerouslySetInnerHTML={{ __html: inlineJson(labels) }} />;
}

export interface I18nScriptProps {
  /** Another address of the loader, such as that of `loader-full.js` or of the app's own copy. */
  src?: string;
  nonce?: string;
}

/** The loader's tag. It is added after hydration, since React would object to text that changed before. */
export function I18nScript({ src, nonce }: I18nScriptProps) {
  const { url, i18nKey, profile } = useData().loader;
  const chunk = [...new Set(useI18n().bundles.map((bundle) => bundle.chunk))].join() || 'index';
  useEffect(() => {
    const script = document.createElement('script');
    script.src = src ?? `${url.replace(/\/$/, '')}/cdn/loader.js`;
    script.nonce = nonce ?? '';
    Object.assign(script.dataset, { key: i18nKey, profile, url, chunk });
    document.head.append(script);
    return () => script.remove();
  }, [src, nonce, url, i18nKey, profile, chunk]);
  return null;
}
