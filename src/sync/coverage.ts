import { LRUCache } from 'lru-cache';
import { isTranslated } from '../catalog/messages/forms.ts';
import { keysOf } from '../catalog/messages/units.ts';
import type { Profile } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import type { Sources } from './sources.ts';

/** In units: a plural group counts once. Stale ones are among the translated. */
export interface ProfileCoverage {
  translated: number;
  stale: number;
}

const known = new WeakMap<Sources, LRUCache<string, ProfileCoverage>>();

export const totalOf = (sources: Sources): number => sources.units.filter(({ unit }) => unit.translatable).length;

/** How much of a source a profile's hosted values cover. It is counted again only when either has changed. */
export async function coverageOf(project: ProjectStore, sources: Sources, profile: Profile): Promise<ProfileCoverage> {
  const cache = known.get(sources) ?? new LRUCache<string, ProfileCoverage>({ max: 1000 });
  known.set(sources, cache);
  const version = `${profile.id} ${profile.revision}`;
  const cached = cache.get(version);
  if (cached) return cached;

  const keys = new Map((await project.keys(profile.id)).map((key) => [key.key, key]));
  const get = (name: string) => keys.get(name)?.value ?? undefined;
  const coverage = { translated: 0, stale: 0 };
  for (const { unit } of sources.units) {
    if (!unit.translatable || !isTranslated(unit, profile.locale, get)) continue;
    coverage.translated++;
    if (keysOf(unit).some((name) => keys.get(name)?.staleFrom != null)) coverage.stale++;
  }
  cache.set(version, coverage);
  return coverage;
}

/** Rounded to two decimals, but never up to complete. */
export const ratio = (count: number, total: number): number =>
  count >= total ? 1 : Math.min(0.99, Math.round((count / total) * 100) / 100);
