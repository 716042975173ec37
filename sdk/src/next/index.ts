export { type TComponent, Var } from '../react/children.ts';
export { createI18n, type MetadataOptions, type TranslateInScope } from './app-router.tsx';
export { I18nScript } from './client-provider.tsx';
export type { I18nConfig, Scope } from './config.ts';
export {
  getLabels,
  getLocale,
  getT,
  I18nInlineData,
  I18nProvider,
  localizedPath,
  metadata,
  setLocale,
  T,
  t,
} from './ready-made.ts';
