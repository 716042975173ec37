'use client';

import { useRouter } from 'next/navigation.js';
import { type ReactNode, useCallback } from 'react';
import { NextProvider, type ProviderData } from './client-provider.tsx';

export function AppProvider(props: { data: ProviderData; children?: ReactNode }) {
  const router = useRouter();
  const show = useCallback(
    (href: string) => {
      router.replace(href, { scroll: false });
      // Layouts and prefetched pages outlive a navigation, and would stay in the old language.
      router.refresh();
    },
    [router],
  );
  return <NextProvider {...props} show={show} />;
}
