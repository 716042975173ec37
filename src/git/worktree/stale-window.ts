import { CONFIG_PATHS } from '../../catalog/config/paths.ts';
import { foldersOf } from '../../catalog/config/pattern.ts';
import { unlessRefused } from '../../catalog/errors.ts';
import { blobId } from '../blob-id.ts';
import { FATAL, git } from '../run.ts';
import { findRepository } from './root.ts';
import type { RootedFiles } from './workspace.ts';

/** The part of history that can make a translation stale. */
export interface Window {
  /** Selects the commits from the one that added the config. Undefined when no commit among them changed a source. */
  range?: string[];
  /** Covers every source file. */
  pathspecs: string[];
  /** Each source file's blob at HEAD. */
  blobs: Map<string, string>;
}

/** More could overflow a command line. */
const MOST_PATHS = 200;

/** Git fails where there is no commit yet, or it will not open the repository: there is no history then. */
export const ask = async (root: string, args: readonly string[], input?: string): Promise<string> =>
  (await git(root, args, { allow: [FATAL], input, env: { GIT_LITERAL_PATHSPECS: '1' } })).text;

export const LOG = ['log', '--no-show-signature', '--no-color'];

async function blobsAtHead(root: string, pathspecs: readonly string[]): Promise<Map<string, string>> {
  const records = (await ask(root, ['ls-tree', '-r', '-z', 'HEAD', '--', ...pathspecs])).split('\0');
  const files = records.map((record) => /^100\d+ blob (\w+)\t(.*)$/s.exec(record) ?? []);
  return new Map(files.flatMap(([, blob, path]) => (blob && path ? [[path, blob]] : [])));
}

/** Undefined when the config is not committed, or came with the first commit and nothing followed. */
async function rangeSinceConfig(root: string): Promise<string[] | undefined> {
  const options = ['-1', '--root', '-M', '--diff-filter=A', '--decorate=short', '--format=%H%n%P%n%D', '--name-only'];
  const [commit, parents, names] = (await ask(root, [...LOG, ...options, 'HEAD', '--', ...CONFIG_PATHS])).split('\n');
  if (!commit || (!parents && names?.split(/[ ,]+/).includes('HEAD'))) return undefined;
  return ['HEAD', `^${commit}^@`];
}

async function changesAny(root: string, range: string[], pathspecs: string[], sources: Set<string>): Promise<boolean> {
  const options = ['--full-history', '-m', '--root', '--no-renames', '--relative', '--name-status', '-z', '--format='];
  const text = await ask(root, [...LOG, ...options, ...range, '--', ...pathspecs]);
  return [...text.matchAll(/([A-Z])\0([^\0]+)\0/g)].some(
    ([, status, path = '']) => status !== 'A' && sources.has(path),
  );
}

const differsOnDisk = (workspace: RootedFiles, path: string, blob: string) =>
  unlessRefused(() => {
    const bytes = workspace.readFile(path);
    return !bytes || blobId(bytes, blob) !== blob;
  });

/** Undefined when no source file changed, which is found without parsing any file. */
export async function findWindow(workspace: RootedFiles): Promise<Window | undefined> {
  const { root, config, layout } = workspace;
  const sources = new Set(layout.families.map(({ source }) => source));
  if (sources.size === 0 || !findRepository(root)) return undefined;
  const pathspecs = sources.size <= MOST_PATHS ? [...sources] : foldersOf(config).map((folder) => folder || '.');
  const [files, range] = await Promise.all([blobsAtHead(root, pathspecs), rangeSinceConfig(root)]);
  const blobs = new Map([...files].filter(([path]) => sources.has(path)));
  if (range && (await changesAny(root, range, pathspecs, sources))) return { range, pathspecs, blobs };
  return [...blobs].some(([path, blob]) => differsOnDisk(workspace, path, blob)) ? { pathspecs, blobs } : undefined;
}
