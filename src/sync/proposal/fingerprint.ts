import { blobId } from '../../git/blob-id.ts';
import type { NewCommit } from '../../git/repository.ts';
import { git } from '../../git/run.ts';
import type { SnapshotSource } from '../../git/snapshot.ts';
import { digest } from '../../store/ids.ts';
import { differingPaths } from './values.ts';

const commitFingerprint = (parent: string, files: (readonly [path: string, blob: string])[]) =>
  `LocaleOps-Record: v1 ${digest(JSON.stringify([parent, files.sort(([a], [b]) => (a < b ? -1 : 1))]))}`;

/**
 * Adds a trailer that fixes the parent and the content of a commit that is the whole proposal. It is then known for
 * LocaleOps's own even if its pull request could not be opened or updated.
 */
export function withFingerprint(commit: NewCommit): NewCommit {
  const { parents, from, files, message } = commit;
  if (parents.length !== 1 || parents[0] !== from) return commit;
  const blobs = [...files].map(([path, file]) => {
    const content = file?.content ?? '';
    return [path, typeof content === 'string' ? content : blobId(content, from)] as const;
  });
  return { ...commit, message: `${message}\n${commitFingerprint(from, blobs)}\n` };
}

/** The base of a commit whose seal is unbroken. Amending or rebasing it breaks the seal. */
export async function fingerprintedBase(
  dir: string,
  source: SnapshotSource,
  commit: string,
): Promise<string | undefined> {
  const { text } = await git(dir, ['cat-file', 'commit', commit]);
  const parents = [...text.slice(0, text.indexOf('\n\n')).matchAll(/^parent (\w+)$/gm)];
  const parent = parents.length === 1 ? parents[0]?.[1] : undefined;
  if (!parent || !text.includes('LocaleOps-Record:')) return undefined;
  const [own, base] = await Promise.all([source.tree(commit), source.tree(parent)]);
  const blobs = differingPaths(own, base).map((path) => [path, own.get(path)?.blob ?? ''] as const);
  return text.includes(commitFingerprint(parent, blobs)) ? parent : undefined;
}
