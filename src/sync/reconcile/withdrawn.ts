import { z } from 'zod';
import type { Unit } from '../../catalog/messages/types.ts';
import { DAY } from '../../catalog/time.ts';
import type { DraftEntry } from '../../store/records.ts';
import type { ProfileKeys } from '../work/profile-keys.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import type { Movement } from './staleness.ts';

const KEPT_MS = 30 * DAY;
const MOST_KEPT = 1000;

const noteSchema = z.array(
  z.object({ key: z.string(), value: z.string().nullable(), sourceText: z.string().nullable() }),
);

/**
 * A draft whose source changed stays on the proposal until the next one is ready, and may be merged meanwhile. So this
 * remembers the `outdated` entries, and returns the source text of earlier ones that Git has just taken.
 */
export async function recallWithdrawn(
  work: UnitOfWork,
  profileKeys: ProfileKeys,
  { sources, changed }: Pick<Movement, 'sources' | 'changed'>,
  outdated: readonly DraftEntry[],
): Promise<Map<Unit, string>> {
  const madeFor = new Map<Unit, string>();
  if (changed.size + outdated.length === 0) return madeFor;
  const name = `withdrawn:${profileKeys.profile.id}`;
  const known = noteSchema.safeParse(await work.project.note(name)).data ?? [];
  for (const { key, value, sourceText } of known) {
    const unit = sources.find(key)?.unit;
    if (unit && sourceText !== null && changed.has(key) && profileKeys.get(key)?.base === value)
      madeFor.set(unit, sourceText);
  }
  if (outdated.length > 0) {
    const value = [...known, ...noteSchema.parse(outdated)].slice(-MOST_KEPT);
    work.put('notes', { name, value, expiresAt: work.stamp.at + KEPT_MS });
  }
  return madeFor;
}
