import { mkdirSync, mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CONFIG_PATHS } from '../../catalog/config/paths.ts';
import { findObjects } from '../../git/ask.ts';
import { git } from '../../git/run.ts';
import type { CommitFiles } from '../upload/commit-files.ts';
import { readSourcePast, type SourcePast } from '../worktree/translations.ts';

/** Whether a shallow clone reaches back to before the config was added, which is as far as staleness looks. */
export async function reachesConfig(dir: string, folder: string, commit: string): Promise<boolean> {
  const ends = (await git(dir, ['rev-list', '--max-parents=0', commit])).text.trim().split('\n');
  const names = ends.flatMap((end) => CONFIG_PATHS.map((path) => `${end}:${folder}${path}`));
  return (await findObjects(dir, names)).every(({ type }) => type !== 'blob');
}

/** History is read from HEAD, and the checkout's may be older than the branch. An empty work tree gives it another. */
export async function pastOf(dir: string, folder: string, files: CommitFiles): Promise<SourcePast> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'localeops-')));
  await git(dir, ['worktree', 'add', '--detach', '--no-checkout', scratch, files.base.commit]);
  try {
    const workspace = { ...files, root: join(scratch, folder) };
    mkdirSync(workspace.root, { recursive: true });
    return await readSourcePast(workspace, files.sources);
  } finally {
    await git(dir, ['worktree', 'remove', '--force', scratch]);
  }
}
