import { type AppSetup, languageOf, literal, messageLoader, type Snippet } from './snippet.ts';

function sharedFiles(site: AppSetup): Snippet['files'] {
  const { typed, js } = languageOf(site);
  const config = `${typed("import type { I18nConfig } from '@localeops/sdk/next';\n\n")}export const i18nConfig${typed(': I18nConfig')} = {
  url: ${literal(site.url)},
  i18nKey: ${literal(site.publicKey)},
  environment: ${literal(site.environment)},
  locales: ${literal(site.locales)},
  defaultLocale: ${literal(site.source)},
  chunks: ${literal(site.chunks)},
};
`;
  const proxy = `// Before Next.js 16, this file is middleware.${js}. Give any middleware of your own as the second argument.
import { localeMiddleware } from '@localeops/sdk/next/middleware';
import { i18nConfig } from './i18n.config';

export default localeMiddleware(i18nConfig);

export const config = { matcher: '/((?!_next/static|_next/image).*)' };
`;
  const nextConfig = `// In a repository with a localeops.yml, this ships the source's strings, for when the service is down.
import { withLocaleOps } from '@localeops/sdk/next/config';

export default withLocaleOps({});
`;
  return [
    { path: `${site.base}i18n.config.${js}`, code: config },
    { path: `${site.base}proxy.${js}`, code: proxy },
    { path: `next.config.${site.typescript ? 'ts' : 'mjs'}`, code: nextConfig, merge: true },
  ];
}

function layout(site: AppSetup, imports: string, provider: string): Snippet['files'][number] {
  const { typed, jsx } = languageOf(site);
  const code = `${typed("import type { ReactNode } from 'react';\n")}${imports}

export default async function RootLayout({ children }${typed(': { children: ReactNode }')}) {
  return (
    <html lang={await getLocale()}>
      <body>
        <${provider}>{children}</${provider}>
      </body>
    </html>
  );
}
`;
  return { path: `${site.base}app/layout.${jsx}`, code, merge: true };
}

export function appRouter(site: AppSetup): Snippet {
  const code = `import { createI18n } from '@localeops/sdk/next';
import { i18nConfig } from './i18n.config';

export const { getLocale, getT, localizedPath, metadata, I18nProvider, T } = createI18n(i18nConfig);
`;
  return {
    packages: ['@localeops/sdk'],
    files: [
      ...sharedFiles(site),
      { path: `${site.base}i18n.${languageOf(site).js}`, code },
      layout(site, "import { getLocale, I18nProvider } from '../i18n';", 'I18nProvider'),
    ],
    usage:
      "In a server component, const t = await getT(). In a client one, const t = useT(), from @localeops/sdk/next/client. Then t('key', { name }).",
  };
}

export function pagesRouter(site: AppSetup): Snippet {
  const { typed, jsx } = languageOf(site);
  const app = `import { I18nProvider } from '@localeops/sdk/next/pages';
${typed("import type { AppProps } from 'next/app';\n")}
export default function App({ Component, pageProps }${typed(': AppProps')}) {
  return (
    <I18nProvider i18n={pageProps.i18n}>
      <Component {...pageProps} />
    </I18nProvider>
  );
}
`;
  const page = `import { getI18nProps } from '@localeops/sdk/next/pages';
${typed("import type { GetServerSideProps } from 'next';\n")}import { i18nConfig } from '../i18n.config';

// Every page that shows strings needs these props.
export const getServerSideProps${typed(': GetServerSideProps')} = async (context) => ({
  props: await getI18nProps(i18nConfig, context),
});
`;
  return {
    packages: ['@localeops/sdk'],
    files: [
      ...sharedFiles(site),
      { path: `${site.base}pages/_app.${jsx}`, code: app, merge: true },
      { path: `${site.base}pages/index.${jsx}`, code: page, merge: true },
    ],
    usage: "const t = useT(), from @localeops/sdk/next/client. Then t('key', { name }).",
  };
}

export function nextIntl(site: AppSetup): Snippet {
  const request = `import { getRequestConfig } from 'next-intl/server';

${messageLoader(site, ', {\n      next: { revalidate: 60 },\n    }')}

export default getRequestConfig(async ({ locale: given, requestLocale }) => {
  const asked = given ?? (await requestLocale);
  const locale = ${literal(site.locales)}.find((known) => known === asked) ?? ${literal(site.source)};
  return { locale, messages: await loadMessages(locale) };
});
`;
  const config = "import createNextIntlPlugin from 'next-intl/plugin';\n\nexport default createNextIntlPlugin()({});\n";
  const imports = "import { NextIntlClientProvider } from 'next-intl';\nimport { getLocale } from 'next-intl/server';";
  return {
    packages: ['next-intl'],
    files: [
      { path: `${site.base}i18n/request.${languageOf(site).js}`, code: request },
      { path: 'next.config.mjs', code: config, merge: true },
      layout(site, imports, 'NextIntlClientProvider'),
    ],
    usage:
      "const t = useTranslations(), or await getTranslations() in an async component. next-intl's own routing chooses the locale.",
  };
}

export const hasOnlyPages = ({ entryPoints }: Pick<AppSetup, 'entryPoints'>): boolean =>
  entryPoints.some((path) => path.includes('pages/')) && !entryPoints.some((path) => /(?:^|\/)app\//.test(path));

/** React would object to text that changed before hydration, so in Next.js the SDK adds the tag afterwards. */
export function nextLoader(site: AppSetup): Snippet {
  const code = `import { I18nScript } from '@localeops/sdk/next/client';

export const Loader = () => <I18nScript />;
`;
  const { packages, files } = hasOnlyPages(site) ? pagesRouter(site) : appRouter(site);
  return {
    packages,
    files: [...files, { path: `${site.base}components/i18n-loader.${languageOf(site).jsx}`, code }],
    usage:
      'Render <Loader /> inside <I18nProvider>. It fills markup that React does not translate, such as <p data-label="key" /> from a CMS.',
  };
}
