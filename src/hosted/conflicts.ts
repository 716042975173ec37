import { UserError } from '../catalog/errors.ts';
import type { Conflict, Profile } from '../store/records.ts';
import { FIRST, type ProjectStore } from '../store/store.ts';
import { openEditor } from '../sync/edit.ts';
import { fileGroupByName } from '../sync/environment.ts';
import { loadSources } from '../sync/sources.ts';
import type { UnitOfWork } from '../sync/work/unit-of-work.ts';
import { findProfile, profileNames } from './profiles.ts';

/** The chunk that a conflict's key belongs in. Its source may have moved since, or have gone before it had one. */
async function chunkToday(project: ProjectStore, { environment }: Profile, { key, chunk }: Conflict): Promise<string> {
  const envState = await project.envState(environment);
  if (!envState) return chunk;
  const source = (await loadSources(project, envState)).find(key)?.file;
  return (source ?? fileGroupByName(envState, key, chunk) ?? fileGroupByName(envState, key))?.chunk ?? chunk;
}

export async function settleConflict(work: UnitOfWork, id: string, action: 'restore' | 'dismiss') {
  const [conflict] = (await work.project.conflicts({ id }, FIRST)).items;
  if (!conflict) throw new UserError('not_found', `This project has no conflict "${id}".`);
  if (conflict.status !== 'open') throw new UserError('conflict', `${id} was ${conflict.status} already.`);
  const profile = await findProfile(work.project, (await profileNames(work.project))(conflict.profileId));
  if (action === 'restore') {
    const { key, hosted: value } = conflict;
    const chunk = await chunkToday(work.project, profile, conflict);
    const editor = await openEditor(work, profile, [key]);
    const refusal = editor.apply({ key, value, chunk: editor.existing(key) ? undefined : chunk, isChosen: true });
    if (refusal) throw new UserError('conflict', refusal);
  }
  const settled: Conflict = { ...conflict, status: action === 'restore' ? 'restored' : 'dismissed' };
  work.put('conflicts', settled);
  return { settled, profile };
}
