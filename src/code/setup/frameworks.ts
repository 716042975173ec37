import { labelLoader, vue } from './browser.ts';
import { type AppSetup, languageOf, literal, messageLoader, type Snippet } from './snippet.ts';

export function remix(site: AppSetup): Snippet {
  const { typed, jsx } = languageOf(site);
  const code = `import { fetchLabels } from '@localeops/sdk';
import { I18nProvider } from '@localeops/sdk/react';
import { Outlet, useLoaderData } from '@remix-run/react';

const locales = ${literal(site.locales)};

${labelLoader(site)}

export async function loader({ params }${typed(': { params: { locale?: string } }')}) {
  const locale = locales.find((each) => each === params.locale) ?? ${literal(site.source)};
  return { locale, bundles: (await loadLabels(locale)).bundles };
}

export default function App() {
  const labels = useLoaderData${typed('<typeof loader>')}();
  return (
    <I18nProvider labels={labels} locales={locales}>
      <Outlet />
    </I18nProvider>
  );
}
`;
  return {
    packages: ['@localeops/sdk'],
    files: [{ path: `app/root.${jsx}`, code, merge: true }],
    usage:
      "Put routes under ($locale). In a component, const t = useT(), from @localeops/sdk/react. Then t('key', { name }).",
  };
}

export function nuxt(site: AppSetup): Snippet {
  const code = `import { createI18n } from 'vue-i18n';

${messageLoader(site)}

const locales = ${literal(site.locales)};

export default defineNuxtPlugin(async ({ vueApp }) => {
  const wanted = useCookie('locale').value;
  const locale = locales.find((each) => each === wanted) ?? ${literal(site.source)};
  vueApp.use(createI18n({ legacy: false, locale, messages: { [locale]: await loadMessages(locale) } }));
});
`;
  return {
    ...vue(site),
    files: [{ path: `plugins/i18n.${languageOf(site).js}`, code }],
    usage: "The cookie `locale` chooses the language. In a template, {{ $t('key', { name }) }}.",
  };
}

export function svelte(site: AppSetup): Snippet {
  const code = `import { init, register } from 'svelte-i18n';

${messageLoader(site)}

for (const locale of ${literal(site.locales)}) register(locale, () => loadMessages(locale));

export const ready = init({ fallbackLocale: ${literal(site.source)}, initialLocale: ${literal(site.source)} });
`;
  return {
    packages: ['svelte-i18n'],
    files: [{ path: `src/lib/i18n.${languageOf(site).js}`, code }],
    usage:
      "Await ready in the root layout's load. Then import { _ } from 'svelte-i18n', and {$_('key', { values: { name } })}.",
  };
}

export function angular(site: AppSetup): Snippet {
  const code = `import { provideTranslateService, TranslateLoader } from '@ngx-translate/core';
import { from } from 'rxjs';

${messageLoader({ ...site, typescript: true })}

export const i18nProviders = provideTranslateService({
  loader: { provide: TranslateLoader, useValue: { getTranslation: (locale: string) => from(loadMessages(locale)) } },
});
`;
  return {
    packages: ['@ngx-translate/core'],
    files: [{ path: 'src/app/i18n.ts', code }],
    usage: `Add i18nProviders to the app's providers, and call inject(TranslateService).use(${literal(site.source)}). Then {{ 'key' | translate: { name } }}.`,
  };
}
