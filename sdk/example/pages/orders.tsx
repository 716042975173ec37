import { useT } from '@localeops/sdk/next/client';
import { getI18nProps, I18nInlineData, I18nScript } from '@localeops/sdk/next/pages';
import type { GetServerSideProps } from 'next';
import { Cart } from '../components/cart';
import { Navigation } from '../components/navigation';
import { i18nConfig } from '../i18n.config';

export const getServerSideProps: GetServerSideProps = async (context) => ({
  props: await getI18nProps(i18nConfig, context, { chunks: ['cart'] }),
});

export default function Orders() {
  const t = useT();
  return (
    <main>
      <Navigation />
      <h1>{t('orders.title')}</h1>
      <p>{t('orders.shipped', { day: new Date('2026-03-01T23:30:00Z') })}</p>
      <Cart />
      <p data-label="cart.delivery" />
      <I18nInlineData />
      <I18nScript />
    </main>
  );
}
