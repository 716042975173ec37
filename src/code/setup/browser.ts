import { type AppSetup, languageOf, literal, messageLoader, type Snippet } from './snippet.ts';

export function labelLoader(site: AppSetup): string {
  return `export const loadLabels = (locale${languageOf(site).typed(': string')}) =>
  fetchLabels({
    url: ${literal(site.url)},
    i18nKey: ${literal(site.publicKey)},
    profile: \`\${locale}:${site.environment}\`,
    chunk: ${literal(site.chunks)},
  });`;
}

export const core = (site: AppSetup): Snippet => ({
  packages: ['@localeops/sdk'],
  files: [
    {
      path: `${site.base}i18n.${languageOf(site).js}`,
      code: `import { fetchLabels } from '@localeops/sdk';\n\n${labelLoader(site)}\n`,
    },
  ],
  usage: `const { t } = await loadLabels(${literal(site.source)}). Then t('key', { name }).`,
});

export function react(site: AppSetup): Snippet {
  const { typed, jsx } = languageOf(site);
  const code = `import { fetchLabels${typed(', type Labels')} } from '@localeops/sdk';
import { I18nProvider } from '@localeops/sdk/react';
import { ${typed('type ReactNode, ')}useEffect, useState } from 'react';

const locales = ${literal(site.locales)};

${labelLoader(site)}

export function Localized({ children }${typed(': { children: ReactNode }')}) {
  const [locale, setLocale] = useState(${literal(site.source)});
  const [labels, setLabels] = useState${typed('<Labels>')}();
  useEffect(() => {
    let isWanted = true;
    loadLabels(locale).then((loaded) => isWanted && setLabels(loaded));
    return () => {
      isWanted = false;
    };
  }, [locale]);
  if (!labels) return null;
  return (
    <I18nProvider labels={labels} locales={locales} onLocaleChange={setLocale}>
      {children}
    </I18nProvider>
  );
}
`;
  return {
    packages: ['@localeops/sdk'],
    files: [{ path: `${site.base}i18n.${jsx}`, code }],
    usage:
      "Render <Localized><App /></Localized>. Inside, const t = useT(), from @localeops/sdk/react. Then t('key', { name }).",
  };
}

export function i18next(site: AppSetup, hasReact: boolean): Snippet {
  const path = `${site.url}/cdn/${site.publicKey}/{{lng}}:${site.environment}/{{ns}}.json?format=nested`;
  const code = `import i18next from 'i18next';
import HttpBackend from 'i18next-http-backend';
${hasReact ? "import { initReactI18next } from 'react-i18next';\n" : ''}
export const ready = i18next.use(HttpBackend)${hasReact ? '.use(initReactI18next)' : ''}.init({
  lng: ${literal(site.source)},
  fallbackLng: ${literal(site.source)},
  supportedLngs: ${literal(site.locales)},
  ns: ${literal(site.chunks)},
  defaultNS: ${literal(site.chunks.find((chunk) => /^(?:index|translation|common)$/.test(chunk)) ?? site.chunks[0] ?? 'index')},
  backend: { loadPath: ${literal(path)} },
${hasReact ? '  interpolation: { escapeValue: false },\n' : ''}});
`;
  return {
    packages: ['i18next', 'i18next-http-backend', ...(hasReact ? ['react-i18next'] : [])],
    files: [{ path: `${site.base}i18n.${languageOf(site).js}`, code }],
    usage: `Await ready before the first render. Each chunk is a namespace: ${hasReact ? "const { t } = useTranslation('chunk')" : "i18next.t('chunk:key')"}.`,
  };
}

export function vue(site: AppSetup): Snippet {
  const { typed, js } = languageOf(site);
  const code = `import { createI18n } from 'vue-i18n';

${messageLoader(site)}

export const i18n = createI18n({ legacy: false });

export async function setLocale(locale${typed(': string')}) {
  i18n.global.setLocaleMessage(locale, await loadMessages(locale));
  i18n.global.locale.value = locale;
}
`;
  return {
    packages: ['vue-i18n'],
    files: [{ path: `${site.base}i18n.${js}`, code }],
    usage: `Await setLocale(${literal(site.source)}), and call app.use(i18n) before app.mount(); in Nuxt, do both in a plugin. Then {{ $t('key', { name }) }}.`,
  };
}

const attribute = (text: string) => `"${text.replace(/[&"<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)}"`;

/** `locale` is the one that the page shows. */
export function loader(site: AppSetup, locale: string, isFull: boolean): Snippet {
  const source = attribute(`${site.url}/cdn/${isFull ? 'loader-full' : 'loader'}.js`);
  const data = `data-key=${attribute(site.publicKey)} data-profile=${attribute(`${locale}:${site.environment}`)} data-chunk=${attribute(site.chunks.join())}`;
  const page = site.entryPoints.find((path) => /\.(?:html(?:\.erb|\.twig)?|blade\.php)$/.test(path));
  return {
    packages: [],
    files: [{ path: page ?? 'index.html', code: `<script src=${source} ${data}></script>\n`, merge: true }],
    usage: `Put the tag in the page's <head>. It fills <h1 data-label="key">Fallback</h1>, and scripts can call window.i18n.t('key').`,
  };
}
