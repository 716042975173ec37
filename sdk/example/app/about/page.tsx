import { getT, metadata } from '../../i18n';

export const generateMetadata = () => metadata({ title: 'about.title' });

export default async function About() {
  const t = await getT();
  return (
    <main>
      <h1>{t('about.title')}</h1>
      <p>{t('about.story', { since: new Date('1998-03-01') })}</p>
    </main>
  );
}
