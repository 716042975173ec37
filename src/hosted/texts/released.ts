import { LRUCache } from 'lru-cache';
import { CONTEXT_MARK, RUNTIME_CONTEXT } from '../../../sdk/src/keyless.ts';
import type { Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { liveReleaseOf, stringsOf } from '../../sync/release/bundle.ts';
import { checkContextOf, sourceProfileOf } from '../../sync/setting.ts';
import { fromIcu, wordingOf } from './message.ts';

/** A profile's live translations, by the id that their source would have as a run-time text. */
export interface Released {
  /** Of the texts that were accepted into the source file. */
  accepted: Map<string, string>;
  /** Of other keys with the very same text. Null where such keys are translated in different ways. */
  alike: Map<string, string | null>;
}

const cache = new LRUCache<string, Released>({
  maxSize: 400_000,
  sizeCalculation: ({ accepted, alike }) => accepted.size + alike.size + 1,
});

async function index(project: ProjectStore, source: Profile, profile: Profile): Promise<Released> {
  const released: Released = { accepted: new Map(), alike: new Map() };
  const { sources } = await checkContextOf(project, profile.environment);
  const originals = await stringsOf(project, await liveReleaseOf(project, source));
  const keys = await project.keys(profile.id);
  const stale = new Set(keys.filter((key) => (key.baseStaleFrom ?? key.staleFrom) !== null).map(({ key }) => key));
  for (const [key, { value }] of await stringsOf(project, await liveReleaseOf(project, profile))) {
    const [original, unit] = [originals.get(key)?.value.trim(), sources.find(key)?.unit];
    const isAccepted = key.endsWith(CONTEXT_MARK + RUNTIME_CONTEXT);
    if (!original || !value || stale.has(key) || unit?.kind !== 'single' || unit.id !== key) continue;
    if (key.includes(CONTEXT_MARK) && !isAccepted) continue;
    const plain = (text: string) => (unit.syntax === 'icu' ? fromIcu(text) : text);
    const forms = [
      [wordingOf(original, 'icu').id, value.trim()],
      [wordingOf(plain(original)).id, plain(value.trim())],
    ] as const;
    for (const [id, text] of new Map(forms)) {
      if (isAccepted) released.accepted.set(id, text);
      else released.alike.set(id, released.alike.has(id) && released.alike.get(id) !== text ? null : text);
    }
  }
  return released;
}

export async function releasedIn(project: ProjectStore, profile: Profile): Promise<Released> {
  const source = (await sourceProfileOf(project, profile.environment)) ?? profile;
  const version = [source.liveRelease, profile.id, profile.liveRelease, profile.revision].join();
  const released = cache.get(version) ?? (await index(project, source, profile));
  cache.set(version, released);
  return released;
}
