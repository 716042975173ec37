import { type FetchOptions, fetchLabels, serviceUrl, setting } from '../fetch-labels.ts';
import type { Labels } from '../labels.ts';
import { builtStrings } from './built.ts';
import type { ProviderData } from './client-provider.tsx';
import type { I18nConfig } from './settings.ts';

export type { I18nConfig };

export interface Scope {
  /** The default is the request's. */
  locale?: string;
  /** Chunks beside the config's. */
  chunks?: readonly string[];
}

const BUILD_TIMEOUT_MS = 30_000;

export const revalidateOf = (config: I18nConfig) => config.revalidate ?? 60;
export const chunksOf = (config: I18nConfig, more: readonly string[] = []) => [
  ...(config.chunks ?? ['index']),
  ...more,
];
const profileOf = (config: I18nConfig, locale: string) => `${locale}:${config.environment ?? 'prod'}`;

/** Dates are in UTC unless the config says otherwise, since the server and the browser must agree on them. */
export const timeZoneOf = (config: I18nConfig) => config.timeZone ?? 'UTC';

export function labelsFor(
  config: I18nConfig,
  locale: string,
  options: Pick<FetchOptions, 'chunk' | 'maxAge' | 'fetch' | 'onError'>,
): Promise<Labels> {
  // A build keeps the machine busy, has no visitor waiting, and bakes what it gets into static pages.
  const timeout = setting('NEXT_PHASE') === 'phase-production-build' ? BUILD_TIMEOUT_MS : undefined;
  return fetchLabels({
    timeout,
    ...config,
    ...options,
    shipped: [...(config.shipped ?? []), ...builtStrings()],
    profile: profileOf(config, locale),
    timeZone: timeZoneOf(config),
  });
}

/** Plain JSON with nothing undefined, as the Pages Router demands of props. */
export function providerData(
  config: I18nConfig,
  { locale, bundles }: Pick<Labels, 'locale' | 'bundles'>,
): ProviderData {
  const { locales, defaultLocale, routing = 'path', exclude = [], cookie, i18nKey } = config;
  return {
    labels: { locale, bundles, timeZone: timeZoneOf(config) },
    routing: { locales, defaultLocale, routing, exclude, ...(cookie && { cookie }) },
    loader: { url: serviceUrl(config), i18nKey, profile: profileOf(config, locale) },
  };
}
