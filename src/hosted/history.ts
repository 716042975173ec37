import { MINUTE } from '../catalog/time.ts';
import type { HistoryItem } from '../store/records.ts';
import type { UnitOfWork } from '../sync/work/unit-of-work.ts';
import { findProfile } from './profiles.ts';

type PastChange = Omit<HistoryItem, 'profileId' | 'importedBy'>;

/** How far another server's clock may be ahead of this one's. */
const CLOCK_SLACK = MINUTE;

const identityOf = ({ key, action, value, author, commit, at }: PastChange) =>
  JSON.stringify([key, action, value, author, commit, at]);

/** Adds the changes that a profile's history lacks. One from the future would stay on top of later ones, so it waits. */
export async function restoreHistory(work: UnitOfWork, profileName: string, changes: readonly PastChange[]) {
  const { project, stamp } = work;
  const { id: profileId } = await findProfile(project, profileName);
  const present = new Map<string, number>();
  for (const item of await project.historyOfKeys(profileId, [...new Set(changes.map(({ key }) => key))])) {
    const identity = identityOf(item);
    present.set(identity, (present.get(identity) ?? 0) + 1);
  }
  const counts = { restored: 0, future: 0 };
  for (const change of changes) {
    const identity = identityOf(change);
    const copies = present.get(identity) ?? 0;
    if (copies > 0) present.set(identity, copies - 1);
    else if (change.at > stamp.at + CLOCK_SLACK) counts.future++;
    else {
      work.put('history', { ...change, profileId, importedBy: stamp.author });
      counts.restored++;
    }
  }
  return counts;
}
