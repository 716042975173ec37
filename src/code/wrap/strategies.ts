import type { SyntaxName } from '../../catalog/messages/types.ts';
import type { MessageStyle } from '../text/message.ts';

export const STRATEGIES = [
  'sdk',
  'keyless',
  'next-intl',
  'react-i18next',
  'vue-i18n',
  'rails',
  'django',
  'svelte-i18n',
  'paraglide',
  'ngx-translate',
  'transloco',
  'angular-i18n',
] as const;
export type Strategy = (typeof STRATEGIES)[number];

/** `keyless` is the SDK too, with the text left in the code. */
export const isSdk = (strategy: Strategy): boolean => strategy === 'sdk' || strategy === 'keyless';

/** As a strategy, it asks for the app's default library. */
export const DEFAULT_STRATEGY = 'jsx_text_literals';

interface Style extends Pick<MessageStyle, 'emptyTag'> {
  /** The syntaxes that the library reads. The first is its own. */
  syntaxes: readonly [SyntaxName, ...SyntaxName[]];
  /** Where an app with no locale files gets them. Their `library` then has the strategy's name. */
  home?: string;
  /** The text stays in the code, and this command of the framework takes it into the locale files. */
  extract?: string;
}

export const STYLES: Record<Strategy, Style> = {
  sdk: { syntaxes: ['icu', 'i18next', 'plain'] },
  keyless: { syntaxes: ['icu'] },
  'next-intl': { syntaxes: ['icu'], emptyTag: (name) => `<${name}></${name}>` },
  'react-i18next': { syntaxes: ['i18next'], emptyTag: (name) => `<${name}/>` },
  'vue-i18n': { syntaxes: ['vue'] },
  rails: { syntaxes: ['rails'], home: 'config/locales/{locale}.yml' },
  django: { syntaxes: ['printf'], extract: 'python manage.py makemessages --all' },
  'svelte-i18n': { syntaxes: ['icu'], home: 'src/lib/locales/{locale}.json' },
  paraglide: { syntaxes: ['plain', 'icu'], home: 'messages/{locale}.json' },
  'ngx-translate': { syntaxes: ['plain', 'i18next', 'icu'], home: 'public/i18n/{locale}.json' },
  transloco: { syntaxes: ['plain', 'i18next', 'icu'], home: 'public/i18n/{locale}.json' },
  'angular-i18n': { syntaxes: ['plain'], extract: 'ng extract-i18n' },
};
