'use client';

import { useT } from '@localeops/sdk/next/client';
import { useState } from 'react';

const PRICE = 2.5;

export function Cart() {
  const t = useT();
  const [count, setCount] = useState(0);
  return (
    <section>
      <p role="status">{t('cart.count', { count })}</p>
      <p>{t('cart.total', { amount: count * PRICE })}</p>
      <button type="button" onClick={() => setCount(count + 1)}>
        {t('cart.add')}
      </button>
    </section>
  );
}
