import { setting } from '../fetch-labels.ts';
import type { Bundle } from '../types.ts';
import type { I18nConfig } from './settings.ts';

/** `withLocaleOps` has Next.js put these in when it builds. They are apart so that the proxy carries no strings. */
declare const process: { env: { LOCALEOPS_BUILT_SETTINGS?: string; LOCALEOPS_BUILT_STRINGS?: string } };

/** What `withLocaleOps` found, under the app's own settings. The environment at run time outranks the build's. */
export function builtConfig(own: Partial<I18nConfig> = {}): I18nConfig {
  const { settings, atBuild } = JSON.parse(process.env.LOCALEOPS_BUILT_SETTINGS ?? '{}');
  const config = { ...settings, ...own };
  if (!config.locales) {
    throw new Error(
      "LocaleOps: the app's locales are not known. In next.config, export withLocaleOps(nextConfig) from @localeops/sdk/next/config.",
    );
  }
  return {
    ...config,
    url: config.url ?? setting('LOCALEOPS_URL') ?? atBuild?.url,
    i18nKey: config.i18nKey ?? setting('LOCALEOPS_PUBLIC_KEY') ?? atBuild?.i18nKey ?? '',
  };
}

let strings: Bundle[] | undefined;

/** The source's strings as they were at the build. */
export function builtStrings(): readonly Bundle[] {
  strings ??= JSON.parse(process.env.LOCALEOPS_BUILT_STRINGS ?? '[]') as Bundle[];
  return strings;
}
