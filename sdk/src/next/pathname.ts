'use client';

import { usePathname } from 'next/navigation.js';
import { useData } from './client-provider.tsx';
import { splitPath } from './routing.ts';

/** `/about` on the page at `/fr/about`. */
export const useUnlocalizedPathname = (): string => splitPath(useData().routing, usePathname() ?? '/').path;
