import { dataDirOf, repositoryAt } from '../git/local.ts';
import { issueCredential } from '../store/credentials.ts';
import { openSqliteStore } from '../store/sqlite/open.ts';
import type { ProjectStore } from '../store/store.ts';
import { followCheckouts } from '../sync/local/checkouts.ts';
import { followFolder } from '../sync/local/folder.ts';

/** The one project of a repository's local store. */
const PROJECT_ID = 'proj_local';
const DEV_TOKEN = 'dev';
const DEV_TOKENS_KEPT = 10;

const newPublicKey = () => issueCredential(PROJECT_ID, 'public_key', 'default').credential;

/** A local repository with its own store, which is created on first use. */
export async function openEmbedded(dir: string, options: { data?: string } = {}) {
  const defaultDir = await dataDirOf(dir);
  const store = await openSqliteStore(options.data ?? defaultDir);
  const project = store.project(PROJECT_ID);
  try {
    const exists = () => store.findProject({ id: PROJECT_ID });
    const fields = { id: PROJECT_ID, name: 'local', repoId: null, createdAt: Date.now() };
    // It looks before it locks, so that a command that only reads does not wait for another process's pass.
    if (!(await exists())) {
      await project.lock('write', async () => (await exists()) ?? store.createProject(fields, [newPublicKey()]));
    }
    const repository = followCheckouts(project, await followFolder(project, repositoryAt(dir, 'HEAD')));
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
