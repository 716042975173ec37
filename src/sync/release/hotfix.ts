import type { Key, Release } from '../../store/records.ts';
import { RETENTION } from '../../store/store.ts';
import { liveValue, type Sheet } from '../work/sheet.ts';
import { findingsFor, firstError, judge, type Standard } from './judge.ts';

/**
 * Makes the chosen hosted edits hotfixes, for the profile's next release. An edit that fails a check is left out, since
 * it would take a good live value down with it. Returns those. The sheet must have all of the profile's keys.
 */
export function makeHotfixes(sheet: Sheet, standard: Standard, isChosen: (key: Key) => boolean) {
  const { locale, releaseCount } = sheet.profile;
  const chosen = new Set([...sheet.keys()].filter((key) => key.value !== liveValue(key) && isChosen(key)));
  const get = (name: string) => {
    const key = sheet.get(name);
    return (key && (chosen.has(key) ? key.value : liveValue(key))) ?? undefined;
  };
  const skipped = [];
  for (const key of chosen) {
    const message = firstError(findingsFor(standard, locale, key, get));
    if (message !== null) {
      skipped.push({ key: key.key, message });
      continue;
    }
    const hotfixes = [...(key.hotfixes ?? []), { value: key.value, release: releaseCount + 1 }];
    sheet.amend(key.key, { hotfixes: hotfixes.slice(-RETENTION.releases) });
  }
  judge(sheet, standard);
  return skipped;
}

/** Makes an earlier release live, ends the hotfixes made since, and holds it. The sheet must have all keys. */
export function rollBack(sheet: Sheet, standard: Standard, release: Release): void {
  for (const { key, hotfixes } of sheet.keys()) {
    const kept = hotfixes?.filter((hotfix) => hotfix.release <= release.number) ?? [];
    if (hotfixes && kept.length < hotfixes.length) sheet.amend(key, { hotfixes: kept.length > 0 ? kept : null });
  }
  judge(sheet, standard);
  Object.assign(sheet.profile, { liveRelease: release.id, pinned: true, publishedAt: sheet.stamp.at });
}
