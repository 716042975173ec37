export type { TranslationStatus } from '../text/client.ts';
export { AutoTranslate, type AutoTranslateProps } from './auto-translate.tsx';
export { type KeylessProps, Var, type VarProps } from './children.ts';
export { InPageEditor } from './in-page-editor.ts';
export { type I18n, I18nProvider, type I18nProviderProps, T, useI18n, useT } from './provider.tsx';
export type { RichProps, Tags } from './rich.ts';
export { SuspenseProvider, type SuspenseProviderProps } from './suspense-provider.tsx';
export { LanguageSwitcher, type LanguageSwitcherProps } from './switcher.tsx';
export { useTranslationStatus } from './translation-status.ts';
