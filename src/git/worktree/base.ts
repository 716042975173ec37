import { parseConfig } from '../../catalog/config/parse.ts';
import { CONFIG_PATHS } from '../../catalog/config/paths.ts';
import type { Config } from '../../catalog/config/types.ts';
import { UserError, unlessRefused } from '../../catalog/errors.ts';
import { baselineOf } from '../../catalog/report/baseline.ts';
import type { BaseFiles, ProjectFiles } from '../../catalog/report/types.ts';
import { ask, isShallow } from '../ask.ts';
import { blobId } from '../blob-id.ts';
import { gitHistory } from '../history.ts';
import { gitObjects } from '../objects.ts';
import { isLink, type SnapshotSource, type Tree } from '../snapshot.ts';
import { readerOf } from '../tree-files.ts';
import { findRepository } from './root.ts';
import type { Workspace } from './workspace.ts';

const DEEPEN = 'Run git fetch --unshallow, or set fetch-depth: 0 on actions/checkout.';

async function mergeBase(root: string, ref: string): Promise<string> {
  const invalid = (cause: string) => new UserError('invalid_input', `--base ${ref}: ${cause}`);
  if (!findRepository(root)) throw invalid(`${root} is in no Git repository. Run check without --base.`);
  const isOption = ref.startsWith('-');
  const found = !isOption && (await gitHistory(root).mergeBase(ref, 'HEAD'));
  if (found) return found;

  const commitOf = (name: string) => ask(root, 'rev-parse', '--verify', '--quiet', `${name}^{commit}`);
  // A CI checkout has its base only as a remote branch.
  const commit = (!isOption && (await commitOf(ref))) || (await commitOf(`origin/${ref}`));
  if (!commit) {
    const fix = (await isShallow(root)) ? `This clone is shallow. ${DEEPEN}` : 'Check the name, or fetch it first.';
    throw invalid(`there is no such branch, tag or commit. ${fix}`);
  }
  const base = await gitHistory(root).mergeBase(commit, 'HEAD');
  if (base) return base;
  if (!(await commitOf('HEAD'))) throw invalid('this branch has no commit yet. Run check without --base.');
  if (await isShallow(root)) throw invalid(`this clone is too shallow to show where the two branches part. ${DEEPEN}`);
  throw invalid('it shares no history with HEAD. Give the branch that this one started from.');
}

async function configIn(source: SnapshotSource, tree: Tree, workspace: Workspace): Promise<Config | undefined> {
  const path = CONFIG_PATHS.find((candidate) => tree.has(candidate));
  const blob = path && tree.get(path)?.blob;
  if (path === workspace.configPath && holdsBlob(workspace, path, blob)) return workspace.config;
  const bytes = blob && (await source.read([blob])).get(blob);
  return path && bytes ? unlessRefused(() => parseConfig(bytes, path)) : undefined;
}

/** What a change starts from. */
export interface Base {
  /** Undefined when there were no locale files. */
  files: BaseFiles | undefined;
  hadConfig: boolean;
}

/** Hashing a file that is at hand costs much less than fetching the blob to compare with. */
function holdsBlob({ readFile }: ProjectFiles, path: string, blob: string | undefined): boolean {
  const bytes = blob && unlessRefused(() => readFile(path));
  return !!bytes && blobId(bytes, blob) === blob;
}

/** Reads the commit whose regular files are `tree`, with its config, as the starting point of the change that led to `after`. */
export async function readBase(
  source: SnapshotSource,
  tree: Tree,
  earlier: Config | undefined,
  after: ProjectFiles,
): Promise<Base> {
  const { limits } = after;
  const baseline = baselineOf(after, [...tree.keys()], earlier);
  const paths =
    baseline?.layout.families.flatMap((fileGroup) => [fileGroup.source, ...Object.values(fileGroup.targets)]) ?? [];
  const wanted = [...new Set(earlier?.flags ? [...paths, earlier.flags] : paths)];
  const unchanged = new Set(wanted.filter((path) => holdsBlob(after, path, tree.get(path)?.blob)));
  const readChanged = await readerOf(
    source,
    tree,
    wanted.filter((path) => !unchanged.has(path)),
    limits,
  );
  const readFile = (path: string) => (unchanged.has(path) ? after.readFile(path) : readChanged(path));
  return {
    files: baseline && {
      ...baseline,
      config: { ...baseline.config, flags: earlier?.flags },
      limits,
      readFile,
      unchanged,
    },
    hadConfig: earlier !== undefined,
  };
}

/** The workspace's files as they were where its history parts from `ref`'s. */
export async function openBase(workspace: Workspace, ref: string): Promise<Base> {
  const { root } = workspace;
  const commit = await mergeBase(root, ref);
  const folder = findRepository(root) === root ? '' : await ask(root, 'rev-parse', '--show-prefix');
  const source = gitObjects(root);
  const files = [...(await source.tree(commit))]
    .filter(([path, file]) => path.startsWith(folder) && !isLink(file))
    .map(([path, file]) => [path.slice(folder.length), file] as const);
  const tree = new Map(files);
  return readBase(source, tree, await configIn(source, tree, workspace), workspace);
}
