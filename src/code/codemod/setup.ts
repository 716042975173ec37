import type { Destination } from '../destination.ts';
import type { CodeFile } from '../syntax/file.ts';
import { isSdk, STYLES, type Strategy } from '../wrap/strategies.ts';

type Step = [sign: RegExp, advice: string];

const PROVIDER: Step = [
  /<I18nProvider\b/,
  'No file renders <I18nProvider>. Install @localeops/sdk and add it, as docs/sdk.md shows.',
];

const SETUP: Record<Strategy, Step[]> = {
  sdk: [PROVIDER],
  keyless: [PROVIDER],
  rails: [],
  django: [
    [
      /\bLocaleMiddleware\b/,
      "Add django.middleware.locale.LocaleMiddleware to MIDDLEWARE, to follow each visitor's language.",
    ],
  ],
  'svelte-i18n': [
    [
      /\b(?:addMessages|register)\(/,
      'No file gives svelte-i18n its messages. Install it, and call register and init before the app renders.',
    ],
  ],
  paraglide: [
    [
      /\bparaglide(?:VitePlugin|Middleware|\/runtime)/,
      'Set Paraglide up, so that it compiles the messages: npx sv add paraglide',
    ],
  ],
  'ngx-translate': [
    [
      /\bprovideTranslateService\b|TranslateModule\.forRoot/,
      'No file calls provideTranslateService. Install @ngx-translate/core, and provide it with a loader for the locale files.',
    ],
  ],
  transloco: [
    [
      /\bprovideTransloco\b|TRANSLOCO_CONFIG/,
      'No file calls provideTransloco. Set it up with: ng add @jsverse/transloco',
    ],
  ],
  'angular-i18n': [[/"@angular\/localize"/, 'Add the package that i18n attributes need: ng add @angular/localize']],
  'next-intl': [
    [/\bNextIntlClientProvider\b/, 'No file renders <NextIntlClientProvider>, which client components need.'],
  ],
  'react-i18next': [
    [
      /escapeValue|appWithTranslation/,
      "Set i18next up with interpolation: { escapeValue: false }, or values such as O'Neil are escaped twice.",
    ],
  ],
  'vue-i18n': [
    [
      /\bcreateI18n\b|@nuxtjs\/i18n/,
      'No file calls createI18n. Install vue-i18n and add it to the app, as docs/code.md shows.',
    ],
  ],
};

const STATIC = /\boutput: *['"]export['"]|\bexport const dynamic *= *['"](?:error|force-static)['"]/;

export function setupNeeded(strategy: Strategy, { chunk }: Destination, files: readonly CodeFile[]): string[] {
  const lacking = SETUP[strategy]
    .filter(([sign]) => !files.some(({ text }) => sign.test(text)))
    .map(([, advice]) => advice);
  const { extract } = STYLES[strategy];
  if (extract) return [...lacking, `Take the new text into the locale files with: ${extract}`];
  if (!isSdk(strategy)) return lacking;
  const fixed = files.find(({ text }) => STATIC.test(text));
  return [
    ...lacking,
    ...(chunk === 'index' ? [] : [`The app must load the chunk ${chunk} wherever these components are.`]),
    ...(fixed
      ? [`${fixed.path} makes pages static, and getT() reads the request. Call setLocale in each such page.`]
      : []),
  ];
}
