import { resolve } from 'node:path';
import type { NextConfig } from 'next';
import { setting } from '../fetch-labels.ts';
import type { I18nConfig } from './config.ts';
import { readProject } from './project-files.ts';

export interface LocaleOpsOptions extends Partial<Omit<I18nConfig, 'onError'>> {
  /** Where to start looking for localeops.yml. The default is the working folder. */
  dir?: string;
}

type ConfigFunction = (phase: string, context: { defaultConfig: NextConfig }) => NextConfig | Promise<NextConfig>;

/**
 * Builds the project's locales and its source's strings into the app's server, so that the proxy and the pages need no
 * config, and show the source's text when the service has never answered.
 */
export function withLocaleOps(nextConfig?: NextConfig, options?: LocaleOpsOptions): NextConfig;
export function withLocaleOps(nextConfig: ConfigFunction, options?: LocaleOpsOptions): ConfigFunction;
export function withLocaleOps(
  nextConfig: NextConfig | ConfigFunction = {},
  options: LocaleOpsOptions = {},
): NextConfig | ConfigFunction {
  if (typeof nextConfig === 'function') {
    return async (...given: Parameters<ConfigFunction>) =>
      withLocaleOps((await nextConfig(...given)) as NextConfig, options);
  }
  const { dir = '.', shipped: own = [], ...chosen } = options;
  const { shipped, ...found } = readProject(resolve(dir));
  const chunks = shipped.length > 0 ? shipped.map(({ chunk }) => chunk) : undefined;
  const atBuild = { url: setting('LOCALEOPS_URL'), i18nKey: setting('LOCALEOPS_PUBLIC_KEY') };
  return {
    ...nextConfig,
    // The Pages Router would otherwise load the SDK as it is, with nothing defined in it.
    transpilePackages: [...(nextConfig.transpilePackages ?? []), '@localeops/sdk'],
    compiler: {
      ...nextConfig.compiler,
      defineServer: {
        ...nextConfig.compiler?.defineServer,
        'process.env.LOCALEOPS_BUILT_SETTINGS': JSON.stringify({ settings: { ...found, chunks, ...chosen }, atBuild }),
        'process.env.LOCALEOPS_BUILT_STRINGS': JSON.stringify([...own, ...shipped]),
      },
    },
  };
}
