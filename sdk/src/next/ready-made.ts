import { createI18n } from './app-router.tsx';

/** For an app that `withLocaleOps` sets up. */
export const { getLabels, getLocale, getT, I18nInlineData, I18nProvider, localizedPath, metadata, setLocale, T, t } =
  createI18n();
