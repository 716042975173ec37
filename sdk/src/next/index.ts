export { createI18n, type MetadataOptions } from './app-router.tsx';
export { I18nScript } from './client-provider.tsx';
export type { I18nConfig, Scope } from './config.ts';
