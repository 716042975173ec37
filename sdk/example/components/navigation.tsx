'use client';

import { LanguageSwitcher, useLocalizedPath, useT } from '@localeops/sdk/next/client';
import Link from 'next/link';

export function Navigation() {
  const t = useT();
  const localized = useLocalizedPath();
  return (
    <nav>
      <Link href={localized('/')}>{t('nav.home')}</Link> <Link href={localized('/about')}>{t('nav.about')}</Link>{' '}
      <Link href={localized('/orders')}>{t('nav.orders')}</Link> <LanguageSwitcher aria-label={t('nav.language')} />
    </nav>
  );
}
