import { UserError } from '../errors.ts';
import { canonicalLocale } from '../locale.ts';
import type { Config, Layout } from './types.ts';

/** The target locale that `spelling` names. */
export function targetLocale({ config, layout }: { config: Config; layout: Layout }, spelling: string): string {
  const aliased = Object.keys(config.aliases).find((locale) => config.aliases[locale] === spelling);
  const locale = aliased ?? canonicalLocale(spelling);
  if (locale && layout.locales.includes(locale)) return locale;
  const cause = locale === config.source ? 'is the source locale' : 'is not a target locale';
  const targets = layout.locales.length ? `Give one of: ${layout.locales.join(', ')}.` : 'There is none yet.';
  throw new UserError(
    'invalid_input',
    `${spelling} ${cause}. ${targets} Targets are added under locales in localeops.yml.`,
  );
}
