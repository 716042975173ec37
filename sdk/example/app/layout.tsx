import type { ReactNode } from 'react';
import { Navigation } from '../components/navigation';
import { getLocale, I18nProvider } from '../i18n';

export default async function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang={await getLocale()}>
      <body>
        <I18nProvider>
          <Navigation />
          {children}
        </I18nProvider>
      </body>
    </html>
  );
}
