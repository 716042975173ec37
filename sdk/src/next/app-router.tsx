import { headers } from 'next/headers';
import { unstable_rethrow } from 'next/navigation';
import { cache, type ReactNode } from 'react';
import { createLabels, type Labels } from '../labels.ts';
import { type RichProps, renderRich } from '../react/rich.ts';
import type { Translate, Variables } from '../types.ts';
import { InlineData, NextProvider } from './client-provider.tsx';
import { chunksOf, type I18nConfig, labelsFor, providerData, revalidateOf, type Scope, timeZoneOf } from './config.ts';
import { alternatesOf } from './links.ts';
import { LOCALE_HEADER, localizePath, PATH_HEADER, supported } from './routing.ts';

export interface MetadataOptions extends Scope {
  /** The title's key. */
  title?: string;
  /** The description's key. */
  description?: string;
  variables?: Variables;
  /** The page's path. The default is the request's. */
  path?: string;
}

/** The App Router's server side. Call it once, in a module that server components import. */
export function createI18n(config: I18nConfig) {
  const request = cache((): { locale?: string } => ({}));
  const next = { revalidate: revalidateOf(config), tags: ['localeops'] };

  /** Once a request, so that all of a page shows one release. */
  const loadChunk = cache((locale: string, chunk: string) =>
    labelsFor(config, locale, {
      chunk,
      fetch: (url, init) => fetch(url, { ...init, next } as RequestInit),
      onError(error) {
        // Next.js throws from `fetch` to say that a page is dynamic.
        unstable_rethrow(error.cause);
        if (config.onError) config.onError(error);
        else console.warn(error.message);
      },
    }),
  );

  const known = (locale: string | null) => supported(config, locale) ?? config.defaultLocale;
  const getLocale = async () => known(request().locale ?? (await headers()).get(LOCALE_HEADER));
  const localeOf = async ({ locale }: Scope) => (locale === undefined ? getLocale() : known(locale));

  async function getLabels(scope: Scope = {}): Promise<Labels> {
    const locale = await localeOf(scope);
    const chunks = [...new Set(chunksOf(config, scope.chunks))];
    const loaded = await Promise.all(chunks.map((chunk) => loadChunk(locale, chunk)));
    return createLabels({ locale, bundles: loaded.flatMap(({ bundles }) => bundles), timeZone: timeZoneOf(config) });
  }

  return {
    getLocale,
    getLabels,
    /** Fixes this request's locale without reading its headers, which lets a page be static. */
    setLocale(locale: string): void {
      request().locale = locale;
    },
    getT: async (scope?: Scope): Promise<Translate> => (await getLabels(scope)).t,
    t: async (key: string, variables?: Variables, scope?: Scope) => (await getLabels(scope)).t(key, variables),
    localizedPath: async (href: string, locale?: string) => localizePath(config, href, await localeOf({ locale })),

    /** One message in a server component, with its tags as elements. */
    T: async ({ locale, chunks, ...message }: RichProps & Scope): Promise<ReactNode> =>
      renderRich(await getLabels({ locale, chunks }), message),

    /** Hands the strings to the client components inside. */
    async I18nProvider({ children, ...scope }: Scope & { children?: ReactNode }): Promise<ReactNode> {
      return <NextProvider data={providerData(config, await getLabels(scope))}>{children}</NextProvider>;
    },

    /** Puts the strings in the page for the loader. */
    async I18nInlineData(scope: Scope): Promise<ReactNode> {
      return <InlineData labels={{ bundles: (await getLabels(scope)).bundles }} />;
    },

    /** What `generateMetadata` returns. */
    async metadata({ title, description, variables, path, ...scope }: MetadataOptions = {}) {
      const { t, locale } = await getLabels(scope);
      const texts = {
        ...(title && { title: t(title, variables) }),
        ...(description && { description: t(description, variables) }),
      };
      const own = path ?? (await headers()).get(PATH_HEADER);
      return {
        ...texts,
        openGraph: { ...texts, locale: locale.replaceAll('-', '_') },
        ...(own && { alternates: alternatesOf(config, own, locale) }),
      };
    },
  };
}
