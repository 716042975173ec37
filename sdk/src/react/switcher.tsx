'use client';

import type { ComponentProps } from 'react';
import { useProvided } from './provider.tsx';

export interface LanguageSwitcherProps extends Omit<ComponentProps<'select'>, 'value' | 'onChange' | 'children'> {
  /** By locale. The default is each language's own name for itself. */
  names?: Readonly<Record<string, string>>;
  /** The locale that is shown as chosen. The default is the provider's. */
  value?: string;
  /** Called in place of the provider's `setLocale`. */
  onChange?: (locale: string) => void;
  /** The default is the provider's. With `value` and `onChange` too, the switcher needs no provider. */
  locales?: readonly string[];
}

function ownName(locale: string): string {
  try {
    const name = new Intl.DisplayNames([locale, 'en'], { type: 'language' }).of(locale) ?? locale;
    return name.replace(/^./, (first) => first.toLocaleUpperCase(locale));
  } catch {
    return locale;
  }
}

export function LanguageSwitcher({ names, value, onChange, locales, ...select }: LanguageSwitcherProps) {
  const i18n = useProvided(value && onChange && locales ? { locale: value, setLocale: onChange, locales } : undefined);
  const choose = onChange ?? i18n.setLocale;
  return (
    <select
      aria-label="Language"
      {...select}
      value={value ?? i18n.locale}
      onChange={(event) => choose(event.target.value)}
    >
      {(locales ?? i18n.locales).map((each) => (
        // A server and a browser may know a language by different names.
        <option key={each} value={each} lang={each} suppressHydrationWarning>
          {names?.[each] ?? ownName(each)}
        </option>
      ))}
    </select>
  );
}
