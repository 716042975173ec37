import { canonicalLocale } from './locale.ts';

export interface ProfileName {
  /** `<locale>:<environment>`, with the locale in its canonical spelling. */
  name: string;
  locale: string;
  environment: string;
}

export const profileName = (locale: string, environment: string): ProfileName => ({
  name: `${locale}:${environment}`,
  locale,
  environment,
});

export function parseProfileName(text: string): ProfileName | undefined {
  const [, spelling, environment] = /^([^:]{2,64}):([a-z0-9_-]{1,100})$/.exec(text) ?? [];
  if (!spelling || !environment) return undefined;
  const locale = canonicalLocale(spelling) ?? (/^[a-z]{2,5}$/i.test(spelling) ? spelling.toLowerCase() : undefined);
  return locale ? profileName(locale, environment) : undefined;
}
