import { placeIn } from '../../catalog/config/file-place.ts';
import { findRewordings } from '../../catalog/keyless.ts';
import type { SourceIndex, Unit } from '../../catalog/messages/types.ts';
import { indexSource, keysOf } from '../../catalog/messages/units.ts';
import { readContents, readSources, type SourceCatalog } from '../../catalog/report/files.ts';
import { type Commit, findBlobs, readCommits, withContents } from './stale-commits.ts';
import type { Window } from './stale-window.ts';
import type { RootedFiles } from './workspace.ts';

/** What happened to one source file within the window. */
export interface SourceHistory {
  source: SourceCatalog;
  /** Today's units that once had another text. */
  changed: Set<Unit>;
  /** Today's units that were once absent. */
  added: Set<Unit>;
  /** The units that are no more, as they last were. */
  gone: Map<string, Unit>;
  /** The keys that an edited keyless text has had. */
  formerKeys: Map<Unit, Set<string>>;
  /** By blob, the units whose text there is not today's. Undefined stands for a unit that it lacks. */
  versions: Map<string, Map<Unit, string | undefined>>;
}

export interface History {
  head: Commit | undefined;
  files: SourceHistory[];
}

function emptyHistory(source: SourceCatalog): SourceHistory {
  return { source, changed: new Set(), added: new Set(), gone: new Map(), formerKeys: new Map(), versions: new Map() };
}

/** The unit in `index` that shares a key with `unit`, even if a single message has become a plural group. */
function counterpart(unit: Unit, index: SourceIndex): Unit | undefined {
  return [unit.id, ...keysOf(unit)].map(index.unitOf).find((other) => other && !other.context);
}

function addVersion(history: SourceHistory, blob: string, then: SourceIndex): void {
  const now = history.source.index;
  const texts = new Map<Unit, string | undefined>();
  const kept = new Set<Unit | undefined>();
  for (const unit of now.units) {
    const earlier = counterpart(unit, then);
    kept.add(earlier);
    if (earlier?.text === unit.text || !unit.translatable) continue;
    texts.set(unit, earlier?.text);
    (earlier ? history.changed : history.added).add(unit);
  }
  const gone = then.units.filter((unit) => !kept.has(unit) && (!now.unitOf(unit.id) || now.unitOf(unit.id)?.context));
  const added = [...texts].flatMap(([unit, text]) => (text === undefined ? unit : []));
  for (const [unit, earlier] of findRewordings(gone, added)) {
    texts.set(unit, earlier.text);
    history.changed.add(unit);
    history.formerKeys.set(unit, (history.formerKeys.get(unit) ?? new Set<string>()).add(earlier.id));
  }
  for (const unit of gone) {
    const last = history.gone.get(unit.id) ?? unit;
    history.gone.set(unit.id, last);
    texts.set(last, unit.text);
  }
  history.versions.set(blob, texts);
}

/** Undefined where the commit lacks the unit, or its file cannot be read. */
export function textAt({ source, versions, gone }: SourceHistory, commit: Commit, unit: Unit): string | undefined {
  const texts = versions.get(commit.blobs.get(source.path) ?? '');
  if (!texts) return undefined;
  return texts.has(unit) || gone.get(unit.id) === unit ? texts.get(unit) : unit.text;
}

export async function readHistory(
  workspace: RootedFiles,
  window: Window,
  sources: readonly SourceCatalog[] = readSources(workspace),
): Promise<History> {
  const commits = await readCommits(workspace, window);
  const files = sources.filter(({ state, isGathered }) => state !== 'unreadable' && !isGathered).map(emptyHistory);
  const trees = [...new Set(commits.map(({ blobs }) => blobs))];
  const versions = files.flatMap((file) =>
    [...new Set(trees.map((blobs) => blobs.get(file.source.path) ?? ''))].map((blob) => ({ file, blob })),
  );
  const readable = await findBlobs(workspace, versions.map(({ blob }) => blob).filter(Boolean));
  const blobsOf = ({ blob }: { blob: string }) => (readable.has(blob) ? [blob] : []);
  for await (const { item, contents } of withContents(workspace.root, versions, blobsOf)) {
    const { path, locale, fileGroup, syntax, conventions } = item.file.source;
    const project = { limits: workspace.limits, readFile: () => contents.get(item.blob) };
    const { state, entries } = readContents(project, placeIn(fileGroup, path, locale));
    if (state === 'read' || !item.blob)
      addVersion(item.file, item.blob, indexSource([...entries.values()], syntax, conventions));
  }
  return { head: commits[0], files };
}
