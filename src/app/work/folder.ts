import { z } from 'zod';
import { configFolders } from '../../catalog/config/folders.ts';
import { seenFrom } from '../../git/subfolder.ts';
import type { Checks } from '../../github/checks/check-run.ts';
import type { Notes } from '../../store/store.ts';
import type { JobContext } from './job-context.ts';

const noteName = (repoId: number) => `github-folder:${repoId}`;
const noteSchema = z.object({ version: z.literal(1), folder: z.string() });

/** Undefined until a config has been found. */
export const knownFolder = async (notes: Pick<Notes, 'get'>, repoId: number): Promise<string | undefined> =>
  noteSchema.safeParse(await notes.get(noteName(repoId))).data?.folder;

/** Annotations need paths from the top of the repository. */
const checksFrom = (folder: string, checks: Checks): Checks => ({
  ...checks,
  ensure(name, commit, check, basis) {
    const annotations = check.annotations?.map((each) => ({ ...each, path: folder + each.path }));
    return checks.ensure(name, commit, { ...check, annotations }, basis);
  },
});

/** The context with its paths starting from a folder, which is empty or ends in a slash. */
export function inFolder(context: JobContext, folder: string): JobContext {
  const top = context.top ?? context;
  if (!folder) return top;
  const repository = { ...top.repository, ...seenFrom(folder, top.repository) };
  const clone = { ...top.clone, ...seenFrom(folder, { ...top.repository, ...top.clone }) };
  return { ...top, top, folder, clone, repository, checks: checksFrom(folder, top.checks) };
}

/** The folder of a commit's config. Undefined if it has none, or several and none of them in the context's folder. */
export async function folderAt(context: JobContext, commit: string): Promise<string | undefined> {
  const tree = await (context.top ?? context).clone.tree(commit);
  const [only, ...others] = configFolders(tree.keys(), context.folder);
  return others.length === 0 ? only : undefined;
}

/** Finds the folder of the default branch's config, and remembers it for later jobs. */
export async function findFolder(context: JobContext): Promise<string | undefined> {
  // Not the repository's `heads`, which are fixed once asked for, and have to be newer than a pull request's state.
  const head = (await context.clone.fetchBranches()).get(context.remote.default_branch);
  const folder = head && (await folderAt(context, head));
  if (folder === undefined) return undefined;
  await context.store.notes.put({ name: noteName(context.remote.id), value: { version: 1, folder }, expiresAt: null });
  return folder;
}

/** The context as seen from the project's folder. That stays the same for as long as it has a config. */
export async function inProjectFolder(context: JobContext): Promise<JobContext> {
  const known = await knownFolder(context.store.notes, context.remote.id);
  return inFolder(context, known ?? (await findFolder(context)) ?? '');
}
