import { fileId, placeIn } from '../../catalog/config/file-place.ts';
import { groupBy } from '../../catalog/group.ts';
import type { Lookup, Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { readContents } from '../../catalog/report/files.ts';
import { type Commit, findBlobs, withContents } from './stale-commits.ts';
import { type History, type SourceHistory, textAt } from './stale-history.ts';
import type { RootedFiles } from './workspace.ts';

/** The last commit at which a unit had `text`, before it changed. */
interface Change {
  commit: Commit;
  text: string;
  /** The changes that led to `text`: several, where branches merged. */
  earlier: Change[];
}

/** The changes that led to a unit's present text. Every commit that they name joins `named`. */
function changesOf(file: SourceHistory, unit: Unit, head: Commit, named: Set<Commit>): Change[] {
  const known = new Map<Commit, Change>();
  function leadingTo(text: string, starts: readonly Commit[]): Change[] {
    const found: Change[] = [];
    const seen = new Set(starts);
    for (const commit of seen) {
      const then = textAt(file, commit, unit);
      if (then === text && unit.entries.some(({ key }) => commit.confirms?.(key))) return [];
      if (then === undefined || then === text) {
        for (const parent of commit.parents) seen.add(parent);
        continue;
      }
      const change = known.get(commit) ?? { commit, text: then, earlier: [] };
      known.set(commit, change);
      found.push(change);
    }
    return found;
  }
  const latest = leadingTo(unit.text, [head]);
  for (const change of known.values()) {
    named.add(change.commit);
    change.earlier = leadingTo(change.text, [change.commit]);
  }
  return latest;
}

/** Goes back through the source's changes for as long as the translation stood still. */
function madeFor(unit: Unit, changes: readonly Change[], now: Lookup, at: (commit: Commit) => Lookup): string {
  const keys = keysOf(unit);
  if (!keys.some(now)) return unit.text;
  const stoodStill = ({ commit }: Change) => keys.every((key) => at(commit)(key) === now(key));
  let text = unit.text;
  for (let change = changes.find(stoodStill); change; change = change.earlier.find(stoodStill)) text = change.text;
  return text;
}

/** By the target's `fileId` and then unit id, the text that each stale translation of the picked units was made for. */
export async function staleIn(
  workspace: RootedFiles,
  { head, files }: History,
  pick: (file: SourceHistory) => Iterable<Unit>,
): Promise<Map<string, Map<string, string>>> {
  const targets = files.flatMap((file) => {
    const commits = new Set<Commit>();
    const units = head ? [...pick(file)].map((unit) => ({ unit, changes: changesOf(file, unit, head, commits) })) : [];
    if (commits.size === 0) return [];
    const { source } = file;
    const places = Object.entries(source.fileGroup.targets).map(([locale, path]) =>
      placeIn(source.fileGroup, path, locale),
    );
    return [...groupBy(places, ({ path }) => path)].map(([path, own]) => {
      const names = new Map([...commits].map((commit) => [commit, `${commit.id}:./${path}`]));
      return { source, places: own, units, names, formerKeys: file.formerKeys };
    });
  });
  const allNames = targets.flatMap(({ names }) => [...names.values()]);
  const blobs = await findBlobs(workspace, allNames);
  const blobsOf = ({ names }: (typeof targets)[number]) => [
    ...new Set([...names.values()].flatMap((name) => blobs.get(name) ?? [])),
  ];

  const stale = new Map<string, Map<string, string>>();
  for await (const { item, contents } of withContents(workspace.root, targets, blobsOf)) {
    const { source, places, units, names, formerKeys } = item;
    const keys = units.flatMap(({ unit }) => [...keysOf(unit), ...(formerKeys.get(unit) ?? [])]);
    // Each version is read for all of its locales at once, so that it is parsed only once.
    const versions = new Map<string, Map<string, string | undefined>[]>();
    const versionAt = (commit: Commit) => {
      const blob = blobs.get(names.get(commit) ?? '') ?? '';
      const project = { limits: workspace.limits, readFile: () => contents.get(blob) };
      const valuesOf = (get: Lookup) => new Map(keys.map((key) => [key, get(key)]));
      const version =
        versions.get(blob) ?? places.map((place) => valuesOf(readContents(project, place, source.shape).get));
      versions.set(blob, version);
      return version;
    };
    for (const [index, place] of places.entries()) {
      const now = readContents(workspace, place, source.shape).get;
      const at =
        (commit: Commit): Lookup =>
        (key) =>
          versionAt(commit)[index]?.get(key);
      for (const { unit, changes } of units) {
        const former = [...(formerKeys.get(unit) ?? [])];
        const underAnyKey = (commit: Commit) => (key: string) =>
          at(commit)(key) ?? former.map(at(commit)).find(Boolean);
        const text = madeFor(unit, changes, now, underAnyKey);
        if (text !== unit.text) stale.set(fileId(place), (stale.get(fileId(place)) ?? new Map()).set(unit.id, text));
      }
    }
  }
  return stale;
}
