import { CONFIG_PATHS } from '../../catalog/config/paths.ts';
import { UserError } from '../../catalog/errors.ts';
import type { Limits } from '../../catalog/limits.ts';
import { LIMIT_SETTINGS } from '../../catalog/limits.ts';
import { blobId } from '../../git/blob-id.ts';
import type { Branches } from '../../git/repository.ts';
import type { Tree } from '../../git/snapshot.ts';
import type { ProjectStore } from '../../store/store.ts';
import { isReadable, type Snapshot, type SnapshotFile } from './protocol.ts';
import { type DefaultBranch, uploadStatusOf } from './state.ts';

export interface Upload {
  branch: string;
  snapshot: Snapshot;
  /** The caller may name another default branch than the one on record. */
  mayChangeDefault: boolean;
}

const treeOf = (files: readonly SnapshotFile[]): Tree => new Map(files.map(({ path, ...file }) => [path, file]));

export const configFileOf = ({ files }: Snapshot): SnapshotFile | undefined =>
  CONFIG_PATHS.flatMap((config) => files.filter(({ path }) => path === config))[0];

function assertDefault({ branch, snapshot, mayChangeDefault }: Upload, main: DefaultBranch | undefined): void {
  const claimed = snapshot.defaultBranch;
  if (main?.branch === claimed || (branch === claimed && (!main || mayChangeDefault))) return;
  throw new UserError(
    'invalid_input',
    main
      ? `This project's default branch is ${main.branch}, not ${claimed}. If that has changed, sync ${claimed} once with confirm and an admin token.`
      : `Sync the default branch, ${claimed}, first: its localeops.yml says which environment ${branch} feeds.`,
  );
}

async function assertUploaded(project: ProjectStore, { files }: Snapshot, limits: Limits): Promise<void> {
  const stored = new Set(await project.uploadIds());
  const lacking = files.find((file) => isReadable(file, limits.fileBytes) && !stored.has(file.blob));
  if (lacking) throw new UserError('conflict', `The server lacks ${lacking.path}. Upload it, and sync again.`);
}

/** A client's snapshot as a repository. `heads` runs under the pass's lock, so that is where a late client is found. */
export function uploadedBranches(project: ProjectStore, upload: Upload, limits: Limits): Branches {
  const { branch, snapshot } = upload;
  const trees = new Map([[snapshot.commit, treeOf(snapshot.files)]]);
  return {
    isUncacheable: true,

    async heads() {
      const { main, position } = await uploadStatusOf(project, { branch, clone: snapshot.clone });
      assertDefault(upload, main);
      if (position !== snapshot.after) {
        throw new UserError('conflict', `Another sync of ${branch} came in between. Sync again.`);
      }
      await assertUploaded(project, snapshot, limits);
      const branches = new Map([[branch, snapshot.commit]]);
      if (main && branch !== snapshot.defaultBranch) {
        // Not its commit id, which this snapshot could claim as well.
        const name = `refs/heads/${main.branch}`;
        branches.set(main.branch, name);
        trees.set(name, treeOf([main.config]));
      }
      return { defaultBranch: snapshot.defaultBranch, branches };
    },

    tree: async (commit) => trees.get(commit) ?? new Map(),

    read: async (blobs) => new Map((await project.uploads(blobs)).map(({ blob, content }) => [blob, content])),
  };
}

/** Stores files that a client sent in Base64, once each is seen to be what its id says. */
export async function storeUploads(
  project: ProjectStore,
  files: { blob: string; content: string }[],
  { fileBytes }: Limits,
) {
  const uploads = files.map(({ blob, content: encoded }) => {
    const content = Buffer.from(encoded, 'base64');
    if (content.length > fileBytes) {
      const message = `${blob} is over the limit of ${fileBytes} bytes. Split the file, or raise ${LIMIT_SETTINGS.fileBytes}.`;
      throw new UserError('too_large', message);
    }
    if (blobId(content, blob) === blob) return { blob, content };
    throw new UserError('invalid_input', `${blob} is not Git's id for the content sent with it. Send it again.`);
  });
  await project.apply({ put: { uploads } });
}
