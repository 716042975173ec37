import { UserError } from '../errors.ts';
import { canonicalLocale } from '../locale.ts';
import { recognizeLocale } from './recognize.ts';
import type { Config, Layout } from './types.ts';

const aliasedAs = ({ aliases }: Config, spelling: string) =>
  Object.keys(aliases).find((locale) => aliases[locale] === spelling);

/** The target locale that `spelling` names. */
export function targetLocale({ config, layout }: { config: Config; layout: Layout }, spelling: string): string {
  const locale = aliasedAs(config, spelling) ?? canonicalLocale(spelling);
  if (locale && layout.locales.includes(locale)) return locale;
  const cause = locale === config.source ? 'is the source locale' : 'is not a target locale';
  const targets = layout.locales.length ? `Give one of: ${layout.locales.join(', ')}.` : 'There is none yet.';
  throw new UserError(
    'invalid_input',
    `${spelling} ${cause}. ${targets} Targets are added under locales in localeops.yml.`,
  );
}

/** The target locale that `spelling` names, whether or not the project has it yet. */
export function localeNamed({ config, layout }: { config: Config; layout: Layout }, spelling: string): string {
  const aliased = aliasedAs(config, spelling);
  const locale = aliased ?? canonicalLocale(spelling);
  if (locale === config.source) {
    throw new UserError('invalid_input', `${spelling} is the source locale. Give a locale to translate into.`);
  }
  if (locale && (aliased || layout.locales.includes(locale) || recognizeLocale(locale))) return locale;
  const fix = 'Give one such as fr or pt-BR, or add an unusual one under locales in localeops.yml.';
  throw new UserError('invalid_input', `${spelling} is no known locale code. ${fix}`);
}
