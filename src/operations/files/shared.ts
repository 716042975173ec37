import * as z from 'zod';
import type { Config, Layout } from '../../catalog/config/types.ts';
import { UserError } from '../../catalog/errors.ts';
import { FINDING_CODES } from '../../catalog/finding.ts';
import type { Env } from '../../catalog/limits.ts';
import { canonicalLocale } from '../../catalog/locale.ts';

/** What an operation on files alone is given. */
export interface FilesContext {
  dir: string;
  env: Env;
}

export const findingsSchema = z.array(
  z.object({
    severity: z.enum(['error', 'warning']),
    code: z.enum(FINDING_CODES),
    file: z.string(),
    line: z.int(),
    locale: z.string(),
    key: z.string().nullable(),
    message: z.string(),
  }),
);

export const coverageSchema = z.record(
  z.string(),
  z.object({ total: z.int(), translated: z.int(), missing: z.int(), stale: z.int() }),
);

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
