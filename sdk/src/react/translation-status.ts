'use client';

import { createContext, useContext } from 'react';
import type { TranslationStatus } from '../text/client.ts';

export const SETTLED: TranslationStatus = { isTranslating: false, progress: 1 };

export const StatusContext = createContext(SETTLED);

/** How far the nearest `<AutoTranslate>` or `<SuspenseProvider>` is. */
export const useTranslationStatus = (): TranslationStatus => useContext(StatusContext);
