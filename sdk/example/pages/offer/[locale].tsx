import { useT } from '@localeops/sdk/next/client';
import { getI18nProps, localePaths } from '@localeops/sdk/next/pages';
import type { GetStaticProps } from 'next';
import { i18nConfig } from '../../i18n.config';

export const getStaticPaths = () => localePaths(i18nConfig);

export const getStaticProps: GetStaticProps = async (context) => ({
  props: await getI18nProps(i18nConfig, context),
  revalidate: i18nConfig.revalidate,
});

export default function Offer() {
  const t = useT();
  return <h1>{t('offer.title', { rate: 0.1 })}</h1>;
}
