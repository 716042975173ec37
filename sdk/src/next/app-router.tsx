import { headers } from 'next/headers';
import { unstable_rethrow } from 'next/navigation';
import { cache, type ReactNode } from 'react';
import { type Labels, labelsOf } from '../labels.ts';
import { describe, type TComponent } from '../react/children.ts';
import { renderRich } from '../react/rich.ts';
import type { MessageKey, Translate, Variables, VariablesOf } from '../types.ts';
import { AppProvider } from './app-provider.tsx';
import { builtConfig } from './built.ts';
import { InlineData } from './client-provider.tsx';
import { chunksOf, type I18nConfig, labelsFor, providerData, revalidateOf, type Scope, timeZoneOf } from './config.ts';
import { alternatesOf } from './links.ts';
import { LOCALE_HEADER, localizePath, PATH_HEADER, supported } from './routing.ts';

export interface MetadataOptions extends Scope {
  /** The title's key, or its text. */
  title?: string;
  /** The description's key, or its text. */
  description?: string;
  variables?: Variables;
  /** The page's path. The default is the request's. */
  path?: string;
}

export type TranslateInScope = <Key extends MessageKey>(
  key: Key,
  variables?: VariablesOf<Key>,
  scope?: Scope,
) => Promise<string>;

/** The App Router's server side. Call it once, in a module that server components import. */
export function createI18n(own?: Partial<I18nConfig>) {
  const request = cache((): { locale?: string } => ({}));
  let settled: I18nConfig | undefined;
  /** Read at first use, so that an app without `withLocaleOps` can import the ready-made functions' module. */
  const config = () => {
    settled ??= builtConfig(own);
    return settled;
  };

  /** Once a request, so that all of a page shows one release. */
  const loadChunk = cache((locale: string, chunk: string) =>
    labelsFor(config(), locale, {
      chunk,
      fetch: (url, init) =>
        fetch(url, { ...init, next: { revalidate: revalidateOf(config()), tags: ['localeops'] } } as RequestInit),
      onError(error) {
        // Next.js throws from `fetch` to say that a page is dynamic.
        unstable_rethrow(error.cause);
        (config().onError ?? (({ message }) => console.warn(message)))(error);
      },
    }),
  );

  const known = (locale: string | null) => supported(config(), locale) ?? config().defaultLocale;
  const getLocale = async () => known(request().locale ?? (await headers()).get(LOCALE_HEADER));
  const localeOf = async ({ locale }: Scope) => (locale === undefined ? getLocale() : known(locale));

  async function getLabels(scope: Scope = {}): Promise<Labels> {
    const locale = await localeOf(scope);
    const chunks = [...new Set(chunksOf(config(), scope.chunks))];
    const loaded = await Promise.all(chunks.map((chunk) => loadChunk(locale, chunk)));
    return labelsOf({ locale, bundles: loaded.flatMap(({ bundles }) => bundles), timeZone: timeZoneOf(config()) });
  }

  /** One message in a server component, with its tags as elements. */
  const T: TComponent<Scope, Promise<ReactNode>> = async (props) => renderRich(await getLabels(props), describe(props));
  const t: TranslateInScope = async (key, variables, scope) => (await getLabels(scope)).t<string>(key, variables);

  return {
    getLocale,
    getLabels,
    /** Fixes this request's locale without reading its headers, which lets a page be static. */
    setLocale(locale: string): void {
      request().locale = locale;
    },
    getT: async (scope?: Scope): Promise<Translate> => (await getLabels(scope)).t,
    t,
    localizedPath: async (href: string, locale?: string) => localizePath(config(), href, await localeOf({ locale })),

    T,

    /** Hands the strings to the client components inside. */
    async I18nProvider({ children, ...scope }: Scope & { children?: ReactNode }): Promise<ReactNode> {
      return <AppProvider data={providerData(config(), await getLabels(scope))}>{children}</AppProvider>;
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
      const pathname = path ?? (await headers()).get(PATH_HEADER);
      return {
        ...texts,
        openGraph: { ...texts, locale: locale.replaceAll('-', '_') },
        ...(pathname && { alternates: alternatesOf(config(), pathname, locale) }),
      };
    },
  };
}
