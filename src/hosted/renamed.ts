import { keysOf } from '../catalog/messages/units.ts';
import type { Profile } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { readDepartures } from '../sync/reconcile/departures.ts';
import { loadForwarding } from '../sync/reconcile/late-fixes.ts';
import { envStateOf } from '../sync/setting.ts';
import { loadSources } from '../sync/sources.ts';
import type { RenamedKey } from '../sync/transfer/protocol.ts';
import { isEdited } from '../sync/work/profile-keys.ts';

async function peoplesEntries(project: ProjectStore, { id, environment }: Profile) {
  const drafts = await project.activeDrafts(environment);
  const submitted = drafts.filter(({ profileId, status }) => profileId === id && status === 'submitted');
  const entries = await project.entries(submitted.map((draft) => draft.id));
  const pending = entries.filter(({ status, origin }) => status === 'pending' && origin === 'human');
  return new Map(pending.map((entry) => [entry.key, entry]));
}

/** The old names whose text is under a new name by now. That text is what a write to the old name would replace. */
export async function renamedKeys(project: ProjectStore, profile: Profile, only?: ReadonlySet<string>) {
  const departures = await readDepartures(project, profile.environment);
  const names = new Set(departures.flatMap(({ unit }) => keysOf(unit)).filter((name) => only?.has(name) ?? true));
  const envState = names.size > 0 && (await envStateOf(project, profile));
  if (!envState) return [];
  const forwardsOf = await loadForwarding(project, profile.environment, await loadSources(project, envState));
  const moves = [...names].flatMap((key) => {
    const [target, ...others] = forwardsOf(key);
    return target?.isSure && others.length === 0 ? { key, to: target.key } : [];
  });
  if (moves.length === 0) return [];
  const stored = await project.keys(profile.id, { keys: moves.flatMap(({ key, to }) => [key, to]) });
  const keys = new Map(stored.map((key) => [key.key, key]));
  const entries = await peoplesEntries(project, profile);
  return moves.flatMap(({ key, to }): RenamedKey[] => {
    const [old, present] = [keys.get(key), keys.get(to)];
    const pending = entries.get(to) ?? (present && isEdited(present) ? present : undefined);
    const newest = pending ?? (old && isEdited(old) ? undefined : present);
    return newest ? [{ key, to, value: newest.value, git: present?.base ?? old?.base ?? null }] : [];
  });
}
