import { z } from 'zod';
import type { Profile, Release } from '../../store/records.ts';
import { EVERYTHING, type ProjectStore, RETENTION } from '../../store/store.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import { liveReleaseOf } from './bundle.ts';

const schema = z.object({
  /** The numbers of the releases that were rolled back. */
  undone: z.array(z.int()),
  /** The release that the last rollback chose. The live one may be a copy of it, less what fails a check. */
  chosen: z.string().optional(),
});

const nameOf = (profile: Profile) => `rollbacks:${profile.id}`;

const read = async (project: ProjectStore, profile: Profile) =>
  schema.safeParse(await project.note(nameOf(profile))).data ?? { undone: [] };

/** The release that a profile stands at: the one that a rollback holds it to, or else the live one. */
export async function presentRelease(project: ProjectStore, profile: Profile): Promise<Release | undefined> {
  const { chosen } = profile.pinned ? await read(project, profile) : {};
  return (chosen && (await project.release(profile.id, chosen))) || liveReleaseOf(project, profile);
}

/** What was live before the present release, and was not itself rolled back. */
export async function previousRelease(project: ProjectStore, profile: Profile): Promise<Release | undefined> {
  const present = await presentRelease(project, profile);
  if (!present) return undefined;
  const { undone } = await read(project, profile);
  const earlier = await project.releases(profile.id, EVERYTHING, { before: present.number });
  return earlier.items.find(({ number }) => !undone.includes(number));
}

/**
 * Counts every release after the one that a rollback holds as rolled back. Call it before the profile moves on: to the
 * `chosen` release, or to a new one.
 */
export async function noteUndone(work: UnitOfWork, profile: Profile, chosen?: Release): Promise<void> {
  const held = profile.pinned ? await presentRelease(work.project, profile) : undefined;
  const undone = new Set((await read(work.project, profile)).undone);
  for (let number = profile.releaseCount; held && number > held.number; number--) undone.add(number);
  const kept = [...undone].filter(
    (number) => number !== chosen?.number && number > profile.releaseCount - RETENTION.releases,
  );
  work.put('notes', { name: nameOf(profile), value: { undone: kept, chosen: chosen?.id }, expiresAt: null });
}
