import { z } from 'zod';
import { filesToAddLocale } from '../../catalog/config/add-locale.ts';
import { UserError } from '../../catalog/errors.ts';
import { type Env, type Limits, limitsFrom } from '../../catalog/limits.ts';
import type { Repository } from '../../git/repository.ts';
import type { Tree } from '../../git/snapshot.ts';
import { readerOf } from '../../git/worktree/base.ts';
import { configPathIn, headOf } from '../branch-config.ts';

/** A change to the repository's set-up. It travels on a branch of its own, apart from the translations. */
export const changeRequest = z.object({ kind: z.literal('add-locale'), base: z.string(), locale: z.string() });
export type ChangeRequest = z.output<typeof changeRequest>;

export const proposedChange = z.object({
  branch: z.string().nullable().describe('The branch to merge. Null when the repository has the change already'),
  url: z.string().nullable().describe('Its pull request'),
  files: z.array(z.string()),
});
export type ProposedChange = z.output<typeof proposedChange>;

export interface PlannedChange {
  branch: string;
  title: string;
  body: string;
  files: Map<string, Uint8Array>;
}

async function planChange(repository: Repository, tree: Tree, limits: Limits, request: ChangeRequest) {
  const read = (paths: string[]) => readerOf(repository, tree, paths, limits);
  const configPath = configPathIn(tree);
  const configBytes = configPath && (await read([configPath]))(configPath);
  if (!configPath || !configBytes) throw new UserError('invalid_config', `${request.base} has no localeops.yml.`);
  const project = { configPath, configBytes, paths: [...tree.keys()], limits, read };
  const { locale, files } = await filesToAddLocale(project, request.locale);
  return {
    branch: `localeops-add-${locale}${request.base === 'main' ? '' : `-to-${request.base.replaceAll('/', '-')}`}`,
    title: `Add the locale ${locale}`,
    body: `This makes \`${locale}\` a target, and keeps all the others. Once it is merged, its translations arrive in the usual proposal.`,
    files,
  } satisfies PlannedChange;
}

/** Commits a change to its branch. `openPull` gives the pull request's address, where the host has those. */
export async function proposeChange(
  { repository, env }: { repository: Repository; env: Env },
  request: ChangeRequest,
  openPull?: (change: PlannedChange) => Promise<string | undefined>,
): Promise<ProposedChange> {
  const heads = await repository.heads();
  const base = headOf(heads, request.base);
  const tree = await repository.tree(base);
  const change = await planChange(repository, tree, limitsFrom(env), request);
  if (change.files.size === 0) return { branch: null, url: null, files: [] };

  // A branch with unmerged commits stays as it is, since some of them may be a person's.
  const head = heads.branches.get(change.branch);
  if (!head || (await repository.mergeBase(head, base)) === head) {
    const files = new Map(
      [...change.files].map(([path, content]) => [
        path,
        { content, executable: tree.get(path)?.kind === 'executable' },
      ]),
    );
    const commit = await repository.commit({ parents: [base], from: base, files, message: `${change.title}\n` });
    if ((await repository.move(change.branch, head, commit)) !== 'moved') {
      throw new UserError('conflict', `The branch ${change.branch} is in use. Merge or delete it, and try again.`);
    }
  }
  return { branch: change.branch, url: (await openPull?.(change)) ?? null, files: [...change.files.keys()] };
}
