import { useRouter } from 'next/router.js';
import { type ReactNode, useCallback } from 'react';
import { useI18n } from '../react/provider.tsx';
import { builtConfig } from './built.ts';
import { InlineData, NextProvider, type ProviderData } from './client-provider.tsx';
import { chunksOf, type I18nConfig, labelsFor, providerData, revalidateOf, type Scope } from './config.ts';
import { LOCALE_HEADER, splitPath, supported } from './routing.ts';

/** The part of the context of `getServerSideProps` or `getStaticProps` that tells the locale. */
export interface PageContext {
  params?: Record<string, unknown>;
  locale?: string;
  req?: { headers: Record<string, unknown> };
}

export interface I18nProps {
  i18n: ProviderData;
}

/** The props that `<I18nProvider>` needs. The locale is the `[locale]` segment's, Next's own, or the middleware's. */
export async function getI18nProps(
  own: Partial<I18nConfig>,
  context: PageContext,
  scope: Scope = {},
): Promise<I18nProps> {
  const config = builtConfig(own);
  const asked = scope.locale ?? context.params?.locale ?? context.locale ?? context.req?.headers[LOCALE_HEADER];
  const locale = supported(config, asked) ?? config.defaultLocale;
  // A static page has its own `revalidate`, and must not be rebuilt from old strings.
  const maxAge = context.req ? revalidateOf(config) : 0;
  return {
    i18n: providerData(config, await labelsFor(config, locale, { chunk: chunksOf(config, scope.chunks), maxAge })),
  };
}

/** What `getStaticPaths` returns for a page under `[locale]`. */
export const localePaths = (own?: Partial<I18nConfig>) => ({
  paths: builtConfig(own).locales.map((locale) => ({ params: { locale } })),
  fallback: false as const,
});

/** For `_app`. A page without `i18n` in its props, such as Next's own 404, gets no provider. */
export function I18nProvider({ i18n, children }: Partial<I18nProps> & { children?: ReactNode }): ReactNode {
  return i18n ? <PageProvider data={i18n}>{children}</PageProvider> : children;
}

function PageProvider({ data, children }: { data: ProviderData; children?: ReactNode }) {
  const router = useRouter();
  const show = useCallback(
    async (href: string, locale: string) => {
      // Next's own `i18n` setting adds the prefix by itself. A change of the hash alone would load nothing.
      const [address = '', hash] = href.split('#');
      const own = router.locales ? address.replace(/^[^?]*/, (path) => splitPath(data.routing, path).path) : address;
      const options = { scroll: false, ...(router.locales && { locale }) };
      if (!(await router.replace(own, undefined, options))) return;
      if (hash) await router.replace(`${own}#${hash}`, undefined, options);
      document.documentElement.lang = locale;
    },
    [router, data],
  );
  return (
    <NextProvider data={data} show={show}>
      {children}
    </NextProvider>
  );
}

/** Puts the provider's strings in the page for the loader. */
export const I18nInlineData = () => <InlineData labels={useI18n()} />;
