import { I18nScript } from '@localeops/sdk/next';
import { Cart } from '../components/cart';
import { getT, I18nInlineData, I18nProvider, localizedPath, metadata, T } from '../i18n';

export const generateMetadata = () => metadata({ title: 'site.name', description: 'site.description' });

export default async function Home() {
  const t = await getT();
  const about = await localizedPath('/about');
  return (
    <main>
      <h1>{t('home.title', { name: 'Ada' })}</h1>
      <p>
        <T id="home.terms" tags={{ link: (text) => <a href={about}>{text}</a> }} />
      </p>
      <I18nProvider chunks={['cart']}>
        <Cart />
      </I18nProvider>
      {/* Markup that React does not translate, as from a CMS, is filled by the loader. */}
      <p data-label="cart.delivery" />
      <I18nInlineData chunks={['cart']} />
      <I18nScript />
    </main>
  );
}
