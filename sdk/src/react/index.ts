export { type KeylessProps, Var, type VarProps } from './children.ts';
export { type I18n, I18nProvider, type I18nProviderProps, T, useI18n, useT } from './provider.tsx';
export type { RichProps, Tags } from './rich.ts';
export { LanguageSwitcher, type LanguageSwitcherProps } from './switcher.tsx';
