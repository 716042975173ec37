import { UserError } from '../catalog/errors.ts';
import type { Store } from '../store/store.ts';
import { readBundle } from '../sync/release/bundle.ts';
import { chunksOf } from './hosted/chunks.ts';
import { findProfile } from './hosted/shared.ts';

/** The live release of one chunk. A public key reaches releases and nothing else. */
export async function liveBundle(store: Store, publicKey: string, profileName: string, chunk: string) {
  const credential = await store.credential(publicKey);
  if (credential?.kind !== 'public_key') throw new UserError('not_found', 'The public key is unknown or was revoked.');
  const project = store.project(credential.projectId);
  const profile = await findProfile(project, profileName);
  const release = profile.liveRelease && (await project.release(profile.id, profile.liveRelease));
  if (!release) throw new UserError('not_found', `${profile.name} has no release yet. Publish it first.`);
  const hash = release.chunks.find(([name]) => name === chunk)?.[1];
  if (!hash && !(await chunksOf(project, profile)).some(({ name }) => name === chunk)) {
    throw new UserError('not_found', `${profile.name} has no chunk "${chunk}".`);
  }
  const bundle = hash && (await project.bundle(hash));
  const strings = Object.fromEntries(bundle ? readBundle(bundle) : []);
  return { profile: profile.name, chunk, release: release.id, commit: release.commit, strings };
}
