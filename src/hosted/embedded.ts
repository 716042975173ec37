import { z } from 'zod';
import { dataDirOf, openLocalRepository } from '../git/local.ts';
import { issueCredential } from '../store/credentials.ts';
import { openSqliteStore } from '../store/sqlite/open.ts';
import type { ProjectStore } from '../store/store.ts';

/** The one project of a repository's embedded store. */
const PROJECT_ID = 'proj_local';
const FOLLOWED = 'followed-branch';
const DEV_TOKEN = 'dev';
const DEV_TOKENS_KEPT = 10;

const newPublicKey = () => issueCredential(PROJECT_ID, 'public_key', 'default').credential;

/**
 * A local repository with its own store, which is created on first use. It goes on following the branch that it
 * followed last, so that a command run on a feature branch does not feed that to `prod`, unless `followCheckedOut`.
 */
export async function openEmbedded(dir: string, options: { data?: string; followCheckedOut?: boolean } = {}) {
  const defaultDir = await dataDirOf(dir);
  const store = await openSqliteStore(options.data ?? defaultDir);
  const project = store.project(PROJECT_ID);
  try {
    const repository = await project.lock('write', async () => {
      if (!(await store.findProject({ id: PROJECT_ID }))) {
        await store.createProject({ id: PROJECT_ID, name: 'local', repoId: null, createdAt: Date.now() }, [
          newPublicKey(),
        ]);
      }
      const followed = z.string().safeParse(await project.note(FOLLOWED)).data;
      const opened = await openLocalRepository(dir, options.followCheckedOut ? undefined : followed);
      if (opened.branch !== followed)
        await project.apply({ put: { notes: [{ name: FOLLOWED, value: opened.branch, expiresAt: null }] } });
      return opened;
    });
    return { repository, store, project };
  } catch (error) {
    await store.close();
    throw error;
  }
}

/** Only hashes of tokens are stored, so each start gets a new token. The last few stay valid, and the public key stays. */
export function issueDevCredentials(project: ProjectStore): Promise<{ token: string; publicKey: string }> {
  return project.lock('write', async () => {
    const existing = await project.credentials();
    const token = issueCredential(project.id, 'token', DEV_TOKEN, ['admin']);
    const publicKey = existing.findLast(({ kind }) => kind === 'public_key') ?? newPublicKey();
    const outdated = existing
      .filter(({ kind, name }) => kind === 'token' && name === DEV_TOKEN)
      .slice(DEV_TOKENS_KEPT - 1);
    await project.apply({ remove: { credentials: outdated }, put: { credentials: [token.credential, publicKey] } });
    return { token: token.secret, publicKey: publicKey.lookup };
  });
}
