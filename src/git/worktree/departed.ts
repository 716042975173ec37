import { placeIn } from '../../catalog/config/file-place.ts';
import type { Lookup, Unit } from '../../catalog/messages/types.ts';
import { type Pair, readContents } from '../../catalog/report/files.ts';
import { gitObjects } from '../objects.ts';
import { type Commit, findBlobs } from './stale-commits.ts';
import { type History, textAt } from './stale-history.ts';
import type { RootedFiles } from './workspace.ts';

/** The last commit whose source had a vanished unit, on each line of history. */
function lastCommits({ head, files }: History, { source }: Pair, unit: Unit): Commit[] {
  const file = files.find((each) => each.source === source);
  const found: Commit[] = [];
  const seen = new Set(head ? [head] : []);
  for (const commit of seen) {
    if (file && textAt(file, commit, unit) !== undefined) found.push(commit);
    else for (const parent of commit.parents) seen.add(parent);
  }
  return found;
}

/** For each translation of a vanished unit, what its file held when the unit left the source. */
export async function whenGone<Item extends { unit: Unit; place: Pair }>(
  workspace: RootedFiles,
  history: History,
  items: readonly Item[],
): Promise<Map<Item, Lookup[]>> {
  if (items.length === 0) return new Map();
  const namesOf = ({ place, unit }: Item) =>
    lastCommits(history, place, unit).map(({ id }) => `${id}:./${place.target.path}`);
  const names = new Map(items.map((item) => [item, namesOf(item)]));
  const blobs = await findBlobs(workspace, [...new Set([...names.values()].flat())]);
  const contents = await gitObjects(workspace.root).read([...new Set(blobs.values())]);
  const parsed = new Map<string, Lookup>();
  const read = ({ source, target: { path, locale } }: Pair, name: string) => {
    const project = { limits: workspace.limits, readFile: () => contents.get(blobs.get(name) ?? '') };
    const get =
      parsed.get(`${locale} ${name}`) ??
      readContents(project, placeIn(source.fileGroup, path, locale), source.shape).get;
    parsed.set(`${locale} ${name}`, get);
    return get;
  };
  return new Map([...names].map(([item, own]) => [item, own.map((name) => read(item.place, name))]));
}
