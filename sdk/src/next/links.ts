import type { I18nConfig } from './config.ts';
import { isExcluded, localizePath, splitPath } from './routing.ts';

/** A page's canonical address, and its address in each locale by `hreflang`. */
export function alternatesOf(config: I18nConfig, pathname: string, locale: string) {
  const { path } = splitPath(config, pathname.replace(/[?#].*/s, ''));
  const site = config.siteUrl?.replace(/\/$/, '') ?? '';
  const hrefIn = (each: string) => site + localizePath(config, path, each);
  const isShared = config.routing === 'cookie' || isExcluded(config, path);
  const languages: Record<string, string> = isShared
    ? {}
    : Object.fromEntries([
        ...config.locales.map((each) => [each, hrefIn(each)]),
        ['x-default', hrefIn(config.defaultLocale)],
      ]);
  return { canonical: hrefIn(locale), languages };
}
