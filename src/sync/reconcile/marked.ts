import { MARKED } from '../../catalog/messages/marked.ts';
import { isEdited, type ProfileKeys } from '../work/profile-keys.ts';
import type { Merge } from './three-way.ts';

/** Whoever takes a file's mark off a translation says that it is right. */
export function clearMarks(profileKeys: ProfileKeys, { unmarked }: Merge): void {
  for (const name of unmarked) {
    const key = profileKeys.get(name);
    if (key?.baseStaleFrom !== MARKED) continue;
    profileKeys.amend(name, { baseStaleFrom: null, staleFrom: isEdited(key) ? key.staleFrom : null });
  }
}

/** Makes stale what a file has newly marked. A mark that is known already leaves a later confirmation standing. */
export function takeMarks(profileKeys: ProfileKeys, { marked }: Merge): void {
  for (const name of marked) {
    const key = profileKeys.get(name);
    if (!key?.base || key.baseStaleFrom === MARKED) continue;
    profileKeys.amend(name, { baseStaleFrom: MARKED, staleFrom: key.staleFrom ?? (isEdited(key) ? null : MARKED) });
  }
}
