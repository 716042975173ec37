import { LRUCache } from 'lru-cache';
import { contextKeysOf } from '../../catalog/messages/contexts.ts';
import { isTranslated } from '../../catalog/messages/forms.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import type { BaseStrings } from '../../github/summary.ts';
import type { Profile } from '../../store/records.ts';
import { changedUnits } from '../changed-units.ts';
import type { ProposalContext } from '../proposal/proposal.ts';
import { sourcesCache } from '../sources.ts';

/** How many units Git had translated, by profile id, when the profile and the source were last counted. */
const counted = new LRUCache<string, { revision: number; sourcesVersion: string; translated: number }>({ max: 20_000 });

/**
 * What Git has for the messages of the `named` keys, and how much of the rest it has translated. A profile that has not
 * changed since it was last counted is read only where the source has.
 */
export async function storedStrings(
  { project, envState: { sourcesVersion }, sources }: Pick<ProposalContext, 'project' | 'envState' | 'sources'>,
  profile: Profile | undefined,
  named: readonly string[],
): Promise<BaseStrings> {
  const unitOf = (key: string) => sources.find(key)?.unit;
  const involved = new Set(named.map(unitOf));
  const all = sources.units.map(({ unit }) => unit);
  if (!profile) return { units: all, unitOf, get: () => undefined };
  const units = all.filter((unit) => involved.has(unit));

  const last = counted.get(profile.id);
  const earlier = last?.revision === profile.revision ? sourcesCache.get(last.sourcesVersion) : undefined;
  const changed = earlier ? changedUnits(earlier, sources) : [];
  const keys = [...named, ...[...units, ...changed].flatMap((unit) => [...keysOf(unit), ...contextKeysOf(unit)])];
  const stored = await project.keys(profile.id, earlier && { keys: [...new Set(keys)] });
  const inGit = new Map(stored.map(({ key, base }) => [key, base]));
  const get = (key: string) => inGit.get(key) ?? undefined;
  const count = (among: readonly Unit[]) =>
    among.filter((unit) => unit.translatable && isTranslated(unit, profile.locale, get)).length;

  const present = new Set(changed.length > 0 ? all : []);
  const [came, went] = [changed.filter((unit) => present.has(unit)), changed.filter((unit) => !present.has(unit))];
  const translated = last && earlier ? last.translated + count(came) - count(went) : count(all);
  counted.set(profile.id, { revision: profile.revision, sourcesVersion, translated });
  const total = all.filter((unit) => unit.translatable && !involved.has(unit)).length;
  return { units, unitOf, get, others: { total, translated: translated - count(units) } };
}
