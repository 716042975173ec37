import type { Unit } from '../../catalog/messages/types.ts';
import type { DraftEntry } from '../../store/records.ts';
import { isMachine, type ProfileDrafts } from '../work/profile-drafts.ts';
import type { Movement } from './staleness.ts';
import type { Clash, Merge } from './three-way.ts';

/**
 * Ends the entries that Git has overtaken. A merge is recognised by content, so it does not matter how it was made.
 * Returns the source text that each merged unit was made for, the people's values that Git's differ from, the
 * units that have `returned`, and the machine's entries that their source has `outdated`.
 */
export function settleDrafts(
  profileDrafts: ProfileDrafts,
  { sources, changed, behind, unmarked }: Pick<Movement, 'sources'> & Pick<Merge, 'changed' | 'behind' | 'unmarked'>,
) {
  const madeFor = new Map<Unit, string>();
  const returned = new Map<Unit, string>();
  const merged = new Set<string>();
  const clashes: Clash[] = [];
  const outdated: DraftEntry[] = [];
  for (const entry of profileDrafts.pending()) {
    const unit = sources.find(entry.key)?.unit;
    const before = changed.get(entry.key);
    const key = profileDrafts.profileKeys.get(entry.key);
    const isHuman = entry.origin === 'human';

    if ((before || unmarked.has(entry.key)) && key && key.base === entry.value) {
      profileDrafts.end(entry, 'merged');
      merged.add(entry.key);
      // A group is as stale as its oldest form.
      if (unit && entry.sourceText !== null && (madeFor.get(unit) ?? unit.text) === unit.text) {
        madeFor.set(unit, entry.sourceText);
      }
    } else if (before && key && (!isHuman || (profileDrafts.isSubmitted(entry) && !behind.has(entry.key)))) {
      profileDrafts.end(entry, 'superseded');
      if (isHuman)
        clashes.push({ key: key.key, chunk: key.chunk, base: before.base, git: key.base, hosted: entry.value });
    } else if (unit && entry.origin === 'removal') {
      profileDrafts.end(entry, 'superseded');
      if (entry.sourceText !== null) returned.set(unit, entry.sourceText);
    } else if (unit && isMachine(entry.origin) && entry.sourceText !== unit.text) {
      profileDrafts.end(entry, 'superseded');
      outdated.push(entry);
    }
  }
  return { madeFor, merged, clashes, returned, outdated };
}
