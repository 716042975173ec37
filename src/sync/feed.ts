import type { Family } from '../catalog/config/types.ts';
import type { Feed, Profile } from '../store/records.ts';

type Mapping = Pick<Feed, 'config' | 'layout'>;

export const feeds = ({ config, layout }: Mapping, locale: string): boolean =>
  locale === config.source || layout.locales.includes(locale);

export const isTarget = (feed: Feed, profile: Profile): boolean =>
  profile.environment === feed.environment && feed.layout.locales.includes(profile.locale);

export const pathIn = ({ config }: Mapping, family: Family, locale: string): string | undefined =>
  locale === config.source ? family.source : family.targets[locale];

/** A locale's file in the layout, whether or not it exists. */
export interface Slot {
  path: string;
  locale: string;
  family: Family;
}

export function slotsOf({ config, layout }: Mapping): Map<string, Slot> {
  const slots = new Map<string, Slot>();
  for (const family of layout.families) {
    slots.set(family.source, { path: family.source, locale: config.source, family });
    for (const [locale, path] of Object.entries(family.targets)) slots.set(path, { path, locale, family });
  }
  return slots;
}

/** The family for a key that no file has: of those whose prefix it starts with, the one with the longest. */
export function familyByName({ layout }: Mapping, key: string, chunk?: string): Family | undefined {
  return layout.families
    .filter((family) => (chunk === undefined || family.chunk === chunk) && key.startsWith(family.prefix))
    .sort((a, b) => b.prefix.length - a.prefix.length || Number(b.chunk === 'index') - Number(a.chunk === 'index'))[0];
}
