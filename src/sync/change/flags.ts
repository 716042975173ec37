import { parseConfig } from '../../catalog/config/parse.ts';
import { UserError } from '../../catalog/errors.ts';
import { diffOf } from '../../catalog/formats/diff.ts';
import type { Limits } from '../../catalog/limits.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { printable } from '../../catalog/report/printable.ts';
import { describeChanges } from '../../flags/changes.ts';
import { readFlagsFile } from '../../flags/check.ts';
import { NO_FLAGS } from '../../flags/schema.ts';
import type { FlagChange } from '../../flags/state.ts';
import type { Heads, Repository } from '../../git/repository.ts';
import { differingPaths, isLink } from '../../git/snapshot.ts';
import { layoutOf, readerOf } from '../../git/tree-files.ts';
import { flagsSection } from '../../github/checks/change.ts';
import { code, fitted, moreRows } from '../../github/markdown.ts';
import { configAt, configPathIn, headOf } from '../branch-config.ts';
import { localeFilesOf } from '../environment.ts';
import { changeFlagFiles, DEFAULT_FLAGS_PATH } from '../flags/files.ts';
import { flagsBranch } from '../flags/proposed.ts';
import { withFingerprint } from '../proposal/fingerprint.ts';
import { type Start, startOf } from './flags-branch.ts';
import type { ChangePull, FindPull, FlagsRequest, ProposedChange } from './protocol.ts';

const ATTEMPTS = 20;

const FOOTER = [
  '---',
  '- **Merge** to release these changes. Later ones are added here until then.',
  '- **Fix** one by committing to this branch. Your commits stay.',
  '- **Decline** them by closing this pull request. A kill or a stop that is already live stays so until it is lifted.',
].join('\n');

const pullText = (base: string, path: string, changes: FlagChange[]) => ({
  title: 'Change gates, configs and experiments',
  body: fitted(`This changes ${code(path)} on ${code(base)}.`, [flagsSection(changes)], moreRows, FOOTER),
});

/** The project as the next commit starts from it. Translations are fetched only for a clean-up. */
async function projectAt(repository: Repository, { from, files }: Start, limits: Limits, request: FlagsRequest) {
  const tree = await repository.tree(from);
  const configPath = configPathIn(tree);
  const bytes = configPath && (await readerOf(repository, tree, [configPath], limits))(configPath);
  if (!configPath || !bytes) throw new UserError('invalid_config', `${request.base} has no localeops.yml.`);
  const config = parseConfig(bytes, configPath);
  const layout = await layoutOf(repository, tree, config, limits);
  const path = config.flags ?? DEFAULT_FLAGS_PATH;
  if (isLink(tree.get(path))) {
    throw new UserError('conflict', `${path} is a symbolic link or a submodule. Commit the file itself.`);
  }
  const needed = localeFilesOf({ config, layout }).all.filter(
    (file) => request.cleanup || file.path === file.fileGroup.source,
  );
  const read = await readerOf(repository, tree, [configPath, path, ...needed.map((file) => file.path)], limits);
  return { tree, configPath, config, layout, limits, readFile: (each: string) => files.get(each) ?? read(each) };
}

async function plan(
  repository: Repository,
  heads: Heads,
  pull: ChangePull | undefined,
  limits: Limits,
  request: FlagsRequest,
) {
  const [branch, base] = [flagsBranch(request.base), headOf(heads, request.base)];
  const head = heads.branches.get(branch);
  const [baseTree, named] = [await repository.tree(base), (await configAt(repository, base, request.base)).flags];
  const onBase = named ? readFlagsFile(await readerOf(repository, baseTree, [named], limits), named).flags : undefined;
  const start = await startOf(repository, {
    branch,
    base,
    head: pull?.endedAt(head) ? undefined : head,
    path: named ?? DEFAULT_FLAGS_PATH,
  });
  const project = await projectAt(repository, start, limits, request);
  const stale = new Set(request.cleanup?.stale);
  const { path, text, was, flags, files, behind } = changeFlagFiles(project, {
    edits: request.edits,
    cleanup: request.cleanup && {
      ...request.cleanup,
      isStale: (locale, _, unit) => keysOf(unit).some((key) => stale.has(`${locale} ${key}`)),
    },
  });
  const pending = describeChanges(onBase ?? NO_FLAGS, flags);
  const diffs = request.cleanup
    ? [...files].map(([file, after]) => ({ file, diff: diffOf({ file, before: project.readFile(file), after }) }))
    : [];
  const changes = describeChanges(was, flags);
  const touched = [...differingPaths(project.tree, baseTree), ...files.keys()];
  const isUndone =
    start.continues &&
    !start.isShared &&
    changes.length > 0 &&
    pending.length === 0 &&
    touched.every((each) => each === path || each === project.configPath);
  return {
    branch,
    head,
    start,
    tree: project.tree,
    path,
    files,
    isUndone,
    answer: { text, changes, pending, diffs, behind },
  };
}

async function attempt(
  repository: Repository,
  heads: Heads,
  pull: ChangePull | undefined,
  limits: Limits,
  request: FlagsRequest,
): Promise<ProposedChange | 'raced'> {
  const { branch, head, start, tree, path, files, isUndone, answer } = await plan(
    repository,
    heads,
    pull,
    limits,
    request,
  );
  const nowhere = { branch: null, url: null, files: [...files.keys()], flags: answer };
  if (request.dryRun || (files.size === 0 && !start.continues)) return nowhere;
  if (files.size + start.files.size > 0) {
    if (!isUndone && (await pull?.isHeld())) {
      const cause = `The pull request of ${branch} is approved, queued or set to auto-merge, so this would go live unreviewed.`;
      throw new UserError('conflict', `Nothing was changed. ${cause} Try again once it is merged.`);
    }
    const contents = [...start.files, ...files].map(
      ([each, content]) => [each, { content, executable: tree.get(each)?.kind === 'executable' }] as const,
    );
    const message = `${printable(request.title)}\n\nAsked for by ${code(request.actor)}.\n`;
    const commit = isUndone
      ? undefined
      : await repository.commit(
          await withFingerprint(
            repository,
            { parents: start.parents, from: start.from, files: new Map(contents), message },
            [],
          ),
        );
    const moved = await repository.move(branch, head, commit);
    if (moved === 'raced') return moved;
    if (moved === 'checked-out')
      throw new UserError(
        'conflict',
        `Nothing was changed: ${branch} is checked out. Switch to another branch, or edit ${path} there.`,
      );
  }
  if (!isUndone)
    return { ...nowhere, branch, url: (await pull?.show(pullText(request.base, path, answer.pending))) ?? null };
  await pull?.withdraw();
  return nowhere;
}

/** Adds a change to the base's flags branch. When someone else moves that branch first, it starts again from theirs. */
export async function proposeFlags(
  repository: Repository,
  limits: Limits,
  request: FlagsRequest,
  findPull?: FindPull,
): Promise<ProposedChange> {
  const branch = flagsBranch(request.base);
  // Asked before the branches are fetched, so that a merge which it finds is sure to be in them.
  const pull = await findPull?.(branch);
  const tried = new Set<string | undefined>();
  for (
    let heads = await repository.heads();
    !tried.has(heads.branches.get(branch)) && tried.size < ATTEMPTS;
    heads = await repository.heads()
  ) {
    tried.add(heads.branches.get(branch));
    const outcome = await attempt(repository, heads, pull, limits, request);
    if (outcome !== 'raced') return outcome;
  }
  throw new UserError('conflict', `Nothing was changed, as someone pushed to ${branch} meanwhile. Try again.`);
}
