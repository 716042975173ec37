export { I18nScript } from './client-provider.tsx';
export type { I18nConfig } from './config.ts';
export { alternatesOf } from './links.ts';
export {
  getI18nProps,
  I18nInlineData,
  type I18nProps,
  I18nProvider,
  localePaths,
  type PageContext,
} from './pages-router.tsx';
