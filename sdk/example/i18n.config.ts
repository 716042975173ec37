import { bundleOf } from '@localeops/sdk';
import type { I18nConfig } from '@localeops/sdk/next';
import cart from './locales/en/cart.json';
import index from './locales/en/index.json';

export const i18nConfig: I18nConfig = {
  url: process.env.LOCALEOPS_URL,
  i18nKey: process.env.LOCALEOPS_PUBLIC_KEY ?? '',
  locales: ['en', 'fr'],
  defaultLocale: 'en',
  exclude: ['/offer'],
  siteUrl: 'https://shop.example',
  revalidate: Number(process.env.LOCALEOPS_REVALIDATE ?? 60),
  shipped: [
    bundleOf(index, { locale: 'en', syntax: 'icu' }),
    bundleOf(cart, { locale: 'en', syntax: 'icu', chunk: 'cart', prefix: 'cart.' }),
  ],
};
