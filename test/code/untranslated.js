/** What turns the example Next.js app back into one with hard-coded English. Its set-up stays. */
export const UNTRANSLATED = {
  'locales/en/index.json': '{}\n',
  'locales/en/cart.json': '{}\n',
  'locales/fr/index.json': '{}\n',
  'locales/fr/cart.json': null,
  'app/page.tsx': `import Link from 'next/link';
import { Cart } from '../components/cart';
import { Delivery } from '../components/delivery';
import { localizedPath } from '../i18n';

export default async function Home() {
  const about = await localizedPath('/about');
  const name = 'Ada';
  return (
    <main>
      <h1>Welcome, {name}</h1>
      <p>
        Read our <Link href={about}>terms of sale</Link> before
        you order.
      </p>
      <Cart />
      <Delivery days={2} />
    </main>
  );
}
`,
  'app/about/page.tsx': `const since = new Date('1998-03-01');

export default function About() {
  return (
    <main>
      <h1 title="Who we are">About us</h1>
      <p>We&apos;ve sold seeds &amp; bulbs since {since.getUTCFullYear()}.</p>
    </main>
  );
}
`,
  'components/delivery.tsx':
    'export const Delivery = ({ days }: { days: number }) => <p>Delivery takes {days} days.</p>;\n',
  'components/cart.tsx': `'use client';

import { useState } from 'react';
import { Delivery } from './delivery';

const PRICE = 2.5;

export function Cart() {
  const [count, setCount] = useState(0);
  return (
    <section>
      <p role="status">{count === 0 ? 'Your cart is empty' : \`\${count} packet\${count === 1 ? '' : 's'}\`}</p>
      <p>Total: <b>€{(count * PRICE).toFixed(2)}</b></p>
      <button type="button" onClick={() => setCount(count + 1)}>
        Add a packet
      </button>
      <Delivery days={3} />
    </section>
  );
}
`,
  'components/navigation.tsx': `'use client';

import { LanguageSwitcher, useLocalizedPath } from '@localeops/sdk/next/client';
import Link from 'next/link';

export function Navigation() {
  const localized = useLocalizedPath();
  return (
    <nav>
      <Link href={localized('/')}>Home</Link> <Link href={localized('/about')}>About us</Link>{' '}
      <Link href={localized('/orders')}>Your orders</Link> <LanguageSwitcher aria-label="Language" />
    </nav>
  );
}
`,
};

/** The Pages Router's pages keep their data functions, and lose only their calls. */
export const withoutCalls = (page) =>
  page
    .replace(/^.*\buseT\b.*\n/gm, '')
    .replace(/^.*(?:data-label|<I18nInlineData|<I18nScript).*\n/gm, '')
    .replace("{t('orders.title')}", 'Your orders')
    .replace(/\{t\('orders.shipped'.*\)\}/, 'Your last order left on March 1, 2026.')
    .replace(/\{t\('offer.title'.*\)\}/, 'This month, all seeds are {10}% off.');
