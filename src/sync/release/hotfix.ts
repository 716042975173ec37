import type { Key, Release } from '../../store/records.ts';
import { RETENTION } from '../../store/store.ts';
import { liveValue, type ProfileKeys } from '../work/profile-keys.ts';
import { type CheckContext, findingsFor, firstError, judge } from './judge.ts';

/**
 * Makes the chosen hosted edits hotfixes, for the profile's next release. An edit that fails a check is left out, since
 * it would take a good live value down with it. Returns those. The sheet must have all of the profile's keys.
 */
export function makeHotfixes(profileKeys: ProfileKeys, checkContext: CheckContext, isChosen: (key: Key) => boolean) {
  const { locale, releaseCount } = profileKeys.profile;
  const chosen = new Set([...profileKeys.keys()].filter((key) => key.value !== liveValue(key) && isChosen(key)));
  const get = (name: string) => {
    const key = profileKeys.get(name);
    return (key && (chosen.has(key) ? key.value : liveValue(key))) ?? undefined;
  };
  const skipped = [];
  for (const key of chosen) {
    const message = firstError(findingsFor(checkContext, locale, key, get));
    if (message !== null) {
      skipped.push({ key: key.key, message });
      continue;
    }
    const hotfixes = [...(key.hotfixes ?? []), { value: key.value, release: releaseCount + 1 }];
    profileKeys.amend(key.key, { hotfixes: hotfixes.slice(-RETENTION.releases) });
  }
  judge(profileKeys, checkContext);
  return skipped;
}

/** Makes an earlier release live, ends the hotfixes made since, and holds it. The sheet must have all keys. */
export function rollBack(profileKeys: ProfileKeys, checkContext: CheckContext, release: Release): void {
  for (const { key, hotfixes } of profileKeys.keys()) {
    const kept = hotfixes?.filter((hotfix) => hotfix.release <= release.number) ?? [];
    if (hotfixes && kept.length < hotfixes.length) profileKeys.amend(key, { hotfixes: kept.length > 0 ? kept : null });
  }
  judge(profileKeys, checkContext);
  Object.assign(profileKeys.profile, { liveRelease: release.id, pinned: true, publishedAt: profileKeys.stamp.at });
}
