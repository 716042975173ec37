'use client';

import { createContext, type ReactNode, useCallback, useContext, useEffect } from 'react';
import { inlineJson } from '../inline.ts';
import type { LabelData } from '../labels.ts';
import { I18nProvider, useI18n } from '../react/provider.tsx';
import { cookieName, localizePath, type Routing } from './routing.ts';

/** What the server hands to the browser. */
export interface ProviderData {
  labels: LabelData;
  routing: Routing;
  loader: { url: string; i18nKey: string; profile: string };
}

/** Next.js puts the app's `basePath` here when it builds. */
declare const process: { env: { __NEXT_ROUTER_BASEPATH?: string } };

const YEAR_SECONDS = 365 * 24 * 60 * 60;

const Context = createContext<ProviderData | undefined>(undefined);

function useData(): ProviderData {
  const data = useContext(Context);
  if (!data) throw new Error('LocaleOps: this component needs an <I18nProvider> from @localeops/sdk/next around it.');
  return data;
}

/** A whole page load, so that no layout, prefetched page or `<html lang>` stays in the old language. */
function changeLocale(routing: Routing, locale: string): void {
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS and a recent browser
  document.cookie = `${cookieName(routing)}=${locale}; Path=/; Max-Age=${YEAR_SECONDS}; SameSite=Lax`;
  const base = process.env.__NEXT_ROUTER_BASEPATH ?? '';
  const path = location.pathname.slice(base.length) || '/';
  const localized = localizePath(routing, path, locale);
  if (localized === path) location.reload();
  else location.assign(base + localized + location.search + location.hash);
}

export function NextProvider({ data, children }: { data: ProviderData; children?: ReactNode }) {
  const { labels, routing } = data;
  const onLocaleChange = useCallback((locale: string) => changeLocale(routing, locale), [routing]);
  return (
    <Context.Provider value={data}>
      <I18nProvider labels={labels} locales={routing.locales} onLocaleChange={onLocaleChange}>
        {children}
      </I18nProvider>
    </Context.Provider>
  );
}

/** Remembers a locale in the cookie, and loads this page in it. */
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
