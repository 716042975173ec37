import { createI18n } from '@localeops/sdk/next';
import { i18nConfig } from './i18n.config';

export const { getLocale, getT, localizedPath, metadata, I18nInlineData, I18nProvider, T } = createI18n(i18nConfig);
