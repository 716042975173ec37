import { placeIn } from '../../catalog/config/file-place.ts';
import { type Pair, readContents } from '../../catalog/report/files.ts';
import { ask } from '../ask.ts';
import { gitObjects } from '../objects.ts';
import { findRepository } from './root.ts';
import type { Workspace } from './workspace.ts';

/** Has `git log` name the blobs of a file's last 50 versions. */
const VERSIONS = ['-50', '--format=', '--raw', '--no-abbrev', '--no-renames'];

/** What Git knows of one locale file. Outside a repository, that is nothing. */
export interface FilePast {
  committed(key: string): string | null;
  had(key: string, value: string): Promise<boolean>;
}

export interface Past {
  branch: string | undefined;
  hasCommits: boolean;
  of(pairs: readonly Pair[]): Promise<Map<Pair, FilePast>>;
}

export async function openPast({ root, limits }: Workspace): Promise<Past> {
  const head = findRepository(root) && (await ask(root, 'rev-parse', '--verify', '--quiet', 'HEAD'));
  if (!head) return { branch: undefined, hasCommits: false, of: async () => new Map() };
  const objects = gitObjects(root);
  const [tree, folder, branch] = await Promise.all([
    objects.tree(head),
    ask(root, 'rev-parse', '--show-prefix'),
    ask(root, 'symbolic-ref', '--short', '--quiet', 'HEAD'),
  ]);
  const blobOf = ({ target }: Pair) => {
    const file = tree.get(folder + target.path);
    return file?.kind === 'submodule' ? undefined : file?.blob;
  };
  const parse = ({ source, target: { path, locale } }: Pair, bytes: Uint8Array | undefined) =>
    readContents({ limits, readFile: () => bytes }, placeIn(source.fileGroup, path, locale), source.shape);

  async function versionsOf(pair: Pair): Promise<Set<string>> {
    const path = `:(literal)${pair.target.path}`;
    const log = await ask(root, 'log', ...VERSIONS, head ?? '', '--', path);
    const blobs = [...log.matchAll(/^:\d+ 100\d+ \w+ (\w+)/gm)].flatMap(([, blob]) => blob ?? []);
    const values = new Set<string>();
    for (const bytes of (await objects.read(blobs)).values()) {
      for (const { key, value } of parse(pair, bytes).entries.values()) values.add(`${key}\0${value}`);
    }
    return values;
  }

  function pastOf(pair: Pair, bytes: Uint8Array | undefined): FilePast {
    const { get } = parse(pair, bytes);
    let versions: Set<string> | undefined;
    return {
      committed: (key) => get(key) ?? null,
      async had(key, value) {
        if (get(key) === value) return true;
        versions ??= await versionsOf(pair);
        return versions.has(`${key}\0${value}`);
      },
    };
  }

  return {
    branch: branch || undefined,
    hasCommits: true,
    async of(pairs) {
      const contents = await objects.read(pairs.flatMap((pair) => blobOf(pair) ?? []));
      return new Map(pairs.map((pair) => [pair, pastOf(pair, contents.get(blobOf(pair) ?? ''))]));
    },
  };
}
