'use client';

import { createContext, type ReactNode, useContext, useMemo } from 'react';
import { loadIcu } from '../format/icu.ts';
import { loadSyntaxes } from '../format/installed.ts';
import { type LabelData, type Labels, labelsOf, type Reword } from '../labels.ts';
import type { Translate } from '../types.ts';
import { describe, type TComponent } from './children.ts';
import { renderRich } from './rich.ts';

export interface I18n extends Labels {
  /** Those that a person can choose among. */
  locales: readonly string[];
  setLocale(locale: string): void;
}

export interface I18nProviderProps {
  /** What `fetchLabels` gave, or its plain data. */
  labels: LabelData;
  locales?: readonly string[];
  /** Called by `setLocale`. Load that locale's labels, and pass them back in. */
  onLocaleChange?: (locale: string) => void;
  children?: ReactNode;
}

const Context = createContext<I18n | undefined>(undefined);

/** Filled by a <FlagsProvider>, which may be inside or outside the <I18nProvider>. */
export const Rewording = createContext<Reword | undefined>(undefined);

function cannotChange(): never {
  throw new Error('LocaleOps: to change the locale, give <I18nProvider> an onLocaleChange.');
}

/** Inside another provider of the same locale, it adds its chunks to that one's. */
export function I18nProvider({ labels, locales, onLocaleChange, children }: I18nProviderProps) {
  const outer = useContext(Context);
  const { locale, bundles, timeZone } = labels;
  const value = useMemo(
    () => ({
      ...labelsOf({
        locale,
        bundles: outer?.locale === locale ? [...outer.bundles, ...bundles] : bundles,
        timeZone: timeZone ?? outer?.timeZone,
      }),
      locales: locales ?? outer?.locales ?? [locale],
      setLocale: onLocaleChange ?? outer?.setLocale ?? cannotChange,
    }),
    [outer, locale, bundles, timeZone, locales, onLocaleChange],
  );
  // Suspends, in a way that React 18 knows too, so that the browser formats exactly as the server did.
  const loading = loadIcu(bundles) ?? loadSyntaxes(bundles);
  if (loading) throw loading;
  return <Context.Provider value={value}>{children}</Context.Provider>;
}

/** The provider's value, or `otherwise` where there is no provider. */
export function useProvided<Otherwise = never>(otherwise?: Otherwise): I18n | Otherwise {
  const [own, reword] = [useContext(Context), useContext(Rewording)];
  const i18n =
    useMemo(() => (own && reword ? { ...own, ...labelsOf({ ...own, reword }) } : own), [own, reword]) ?? otherwise;
  if (!i18n) throw new Error('LocaleOps: this component needs an <I18nProvider> around it.');
  return i18n;
}

export const useI18n = (): I18n => useProvided();

export const useT = (): Translate => useI18n().t;

/** One message, with its tags as elements: the one that `id` names, or else the one that its children spell. */
export const T: TComponent = (props) => renderRich(useI18n(), describe(props));
