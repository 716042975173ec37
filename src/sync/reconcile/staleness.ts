import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import type { Sources } from '../sources.ts';
import { isEdited, type ProfileKeys } from '../work/profile-keys.ts';
import type { SourceDiff } from './source-diff.ts';
import type { Before } from './three-way.ts';

export interface Movement {
  sources: Sources;
  diff: SourceDiff;
  /** The keys that Git changed in this profile. */
  changed: ReadonlyMap<string, Before>;
  /** Of those, the ones that Git took from the proposal, even if that was out of date. */
  merged: ReadonlySet<string>;
  /** Units that came back before their translations' removal was merged, with the text that they left with. */
  returned: ReadonlyMap<Unit, string>;
}

/**
 * Brings each translation's staleness up to date. One that Git changed is taken to fit today's source, unless it is
 * known what it was made for: `madeFor` has that for merged drafts and moved keys, and a merged hosted edit keeps its own.
 */
export function trackStaleness(profileKeys: ProfileKeys, movement: Movement, madeFor: ReadonlyMap<Unit, string>): void {
  const { sources, diff, changed, returned } = movement;
  const units = new Set([...diff.changed.keys(), ...returned.keys(), ...madeFor.keys()]);
  const hasStale = [...profileKeys.keys()].some((key) => (key.staleFrom ?? key.baseStaleFrom) !== null);
  for (const [name, before] of changed) {
    const isFirst = before.value === null && before.base === null;
    // A first value says nothing about any other, unless it is a form of a group that is stale.
    if (isFirst && !hasStale) continue;
    const unit = sources.find(name)?.unit;
    if (unit && (!isFirst || unit.plural)) units.add(unit);
  }

  for (const unit of units) {
    const keys = keysOf(unit).flatMap((name) => profileKeys.get(name) ?? []);
    const unlessCurrent = (text: string | undefined) => (text === undefined || text === unit.text ? null : text);
    const aged = (staleFrom: string | null) => unlessCurrent(staleFrom ?? diff.changed.get(unit) ?? returned.get(unit));
    const byGit = keys.filter((key) => changed.has(key.key));
    const agreed = byGit.map((key) => changed.get(key.key)).find((before, at) => before?.value === byGit[at]?.base);
    const ofGit = agreed ? aged(agreed.staleFrom) : unlessCurrent(madeFor.get(unit));

    for (const key of keys) {
      const baseStaleFrom = byGit.length > 0 ? ofGit : aged(key.baseStaleFrom);
      const staleFrom = byGit.length > 0 && !isEdited(key) ? ofGit : aged(key.staleFrom);
      profileKeys.amend(key.key, {
        baseStaleFrom: key.base && unit.translatable ? baseStaleFrom : null,
        staleFrom: key.value && unit.translatable ? staleFrom : null,
      });
    }
  }
}
