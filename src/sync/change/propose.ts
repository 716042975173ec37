import { filesToAddLocale } from '../../catalog/config/add-locale.ts';
import { UserError } from '../../catalog/errors.ts';
import { type Env, type Limits, limitsFrom } from '../../catalog/limits.ts';
import type { Repository } from '../../git/repository.ts';
import type { Tree } from '../../git/snapshot.ts';
import { readerOf } from '../../git/tree-files.ts';
import { configPathIn, headOf } from '../branch-config.ts';
import { proposeFlags } from './flags.ts';
import type { ChangeRequest, FindPull, ProposedChange } from './protocol.ts';

interface PlannedChange {
  branch: string;
  title: string;
  body: string;
  files: Map<string, Uint8Array>;
}

async function planChange(
  repository: Repository,
  tree: Tree,
  limits: Limits,
  request: { base: string; locale: string },
) {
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

/** Commits a change to its branch. `findPull` gives its pull request, where the host has those. */
export async function proposeChange(
  { repository, env }: { repository: Repository; env: Env },
  request: ChangeRequest,
  findPull?: FindPull,
): Promise<ProposedChange> {
  if (request.kind === 'flags') return proposeFlags(repository, limitsFrom(env), request, findPull);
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
  const url = await (await findPull?.(change.branch))?.show({ title: change.title, body: change.body });
  return { branch: change.branch, url: url ?? null, files: [...change.files.keys()] };
}
