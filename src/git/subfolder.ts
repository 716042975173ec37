import { posix } from 'node:path';
import type { History, ProposalTarget } from './repository.ts';
import { FATAL, git, noRepository } from './run.ts';
import type { SnapshotSource } from './snapshot.ts';
import { findConfig } from './worktree/root.ts';

/** A client's repository, and where its proposal goes. */
export type Clone = SnapshotSource & History & ProposalTarget;

/** The top of the repository that holds `dir`, and the way from there to the project: empty, or ending in a slash. */
export async function locateProject(dir: string): Promise<{ top: string; folder: string }> {
  const start = findConfig(dir)?.root ?? dir;
  const answer = await git(start, ['rev-parse', '--show-toplevel', '--show-prefix'], { allow: [FATAL] });
  const [top, folder = ''] = answer.text.split('\n');
  if (answer.code === 0 && top) return { top, folder };
  throw noRepository(dir, answer, 'In a workflow, run actions/checkout first.');
}

/** The repository as seen from a folder. What lies outside stays in sight, under `../`, so that no change is missed. */
export function seenFrom(folder: string, clone: Clone): Clone {
  if (!folder) return clone;
  const inner = (path: string) => posix.relative(`/${folder}`, `/${path}`);
  const outer = (path: string) => posix.join(folder, path);
  return {
    ...clone,
    // One commit may hold several projects' configs.
    isUncacheable: true,
    tree: async (commit) => new Map([...(await clone.tree(commit))].map(([path, file]) => [inner(path), file])),
    hadBlob: (from, to, path, blob) => clone.hadBlob(from, to, outer(path), blob),
    versions: (from, to, paths) => clone.versions(from, to, paths.map(outer)),
    commit: (commit) =>
      clone.commit({ ...commit, files: new Map([...commit.files].map(([path, file]) => [outer(path), file])) }),
    async merge(ours, theirs, fork) {
      const { tree, conflicts } = await clone.merge(ours, theirs, fork);
      return { tree, conflicts: conflicts.map(inner) };
    },
  };
}
