export { Var } from '../react/children.ts';
export { T, useI18n, useT } from '../react/provider.tsx';
export { LanguageSwitcher } from '../react/switcher.tsx';
export { I18nScript, useChangeLocale, useLocalizedPath } from './client-provider.tsx';
export { persistLocaleCookie } from './locale-cookie.ts';
export { useUnlocalizedPathname } from './pathname.ts';
