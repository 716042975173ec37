'use client';

import type { ComponentProps } from 'react';
import { useI18n } from './provider.tsx';

export interface LanguageSwitcherProps extends Omit<ComponentProps<'select'>, 'value' | 'onChange' | 'children'> {
  /** By locale. The default is each language's own name for itself. */
  names?: Readonly<Record<string, string>>;
}

function ownName(locale: string): string {
  try {
    const name = new Intl.DisplayNames([locale, 'en'], { type: 'language' }).of(locale) ?? locale;
    return name.replace(/^./, (first) => first.toLocaleUpperCase(locale));
  } catch {
    return locale;
  }
}

export function LanguageSwitcher({ names, ...select }: LanguageSwitcherProps) {
  const { locale, locales, setLocale } = useI18n();
  return (
    <select aria-label="Language" {...select} value={locale} onChange={(event) => setLocale(event.target.value)}>
      {locales.map((each) => (
        // A server and a browser may know a language by different names.
        <option key={each} value={each} lang={each} suppressHydrationWarning>
          {names?.[each] ?? ownName(each)}
        </option>
      ))}
    </select>
  );
}
