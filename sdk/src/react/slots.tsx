'use client';

import { createContext, type ReactNode, useContext } from 'react';
import { useI18n } from './provider.tsx';
import { type Described, renderRich } from './rich.ts';

const Words = createContext<ReactNode>(null);

/** Where a tag's translated words go, in an element that the server has already rendered. */
export const Slot = (): ReactNode => useContext(Words);

/** A message whose tags each hold a `<Slot>`. */
export function SlottedT({ tags = {}, ...message }: Described): ReactNode {
  const filled = Object.entries(tags).map(([name, element]) => [
    name,
    (words: ReactNode) => <Words.Provider value={words}>{element as ReactNode}</Words.Provider>,
  ]);
  return renderRich(useI18n(), { ...message, tags: Object.fromEntries(filled) });
}
