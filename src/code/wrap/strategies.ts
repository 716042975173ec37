import type { SyntaxName } from '../../catalog/messages/types.ts';
import type { MessageStyle } from '../text/message.ts';

export const STRATEGIES = ['sdk', 'keyless', 'next-intl', 'react-i18next', 'vue-i18n'] as const;
export type Strategy = (typeof STRATEGIES)[number];

/** `keyless` is the SDK too, with the text left in the code. */
export const isSdk = (strategy: Strategy): boolean => strategy === 'sdk' || strategy === 'keyless';

/** The syntaxes that each library reads. The first is its own. */
export const STYLES: Record<
  Strategy,
  Pick<MessageStyle, 'emptyTag'> & { syntaxes: readonly [SyntaxName, ...SyntaxName[]] }
> = {
  sdk: { syntaxes: ['icu', 'i18next', 'plain'] },
  keyless: { syntaxes: ['icu'] },
  'next-intl': { syntaxes: ['icu'], emptyTag: (name) => `<${name}></${name}>` },
  'react-i18next': { syntaxes: ['i18next'], emptyTag: (name) => `<${name}/>` },
  'vue-i18n': { syntaxes: ['vue'] },
};
