import { detectSyntax } from '../../catalog/messages/detect.ts';
import type { SyntaxName } from '../../catalog/messages/types.ts';
import type { Place } from '../../catalog/place.ts';
import { digest } from '../../store/ids.ts';
import type { Bundle, Key, Profile, Release } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { breathe } from '../breathe.ts';
import type { Sources } from '../sources.ts';
import { liveChunk, releasedValue } from '../work/profile-keys.ts';

/** A row names its syntax only where that is not the chunk's, as when two file sets share a chunk. */
export type BundleRow = [key: string, value: string, place: Place | null, syntax?: SyntaxName];

/** All that serving a chunk needs, so that a release does not change when the config does. */
export interface BundleContent {
  version: 1;
  syntax: SyntaxName;
  /** Sorted by key, which makes a bundle blind to its file's order. */
  rows: BundleRow[];
}

export const byFirst = (a: readonly [string, ...unknown[]], b: readonly [string, ...unknown[]]): number =>
  a[0] < b[0] ? -1 : 1;

function syntaxOfOwn(rows: readonly BundleRow[]): SyntaxName {
  const entries = rows.map(([key, value]) => ({ key, value, segments: [], line: 0 }));
  return detectSyntax([{ path: '', entries, shape: { layout: 'tree', rooted: false } }]);
}

function contentOf(chunk: string, rows: BundleRow[], sources: Sources): BundleContent {
  const syntax = sources.files.find((file) => file.chunk === chunk)?.syntax ?? syntaxOfOwn(rows);
  if (sources.files.some((file) => file.chunk === chunk && file.syntax !== syntax)) {
    for (const row of rows) {
      const own = sources.find(row[0])?.file.syntax ?? syntax;
      if (own !== syntax) row[3] = own;
    }
  }
  return { version: 1, syntax, rows: rows.sort(byFirst) };
}

export function bundleOf(strings: BundleContent): Bundle {
  const content = Buffer.from(JSON.stringify(strings));
  return { hash: digest(content), content };
}

/** The bundle of each named chunk that has anything to release. */
export async function buildBundles(keys: Iterable<Key>, chunks: Iterable<string>, sources: Sources) {
  const rows = new Map([...chunks].map((chunk) => [chunk, [] as BundleRow[]]));
  for (const key of keys) {
    const value = releasedValue(key);
    if (value !== null) rows.get(liveChunk(key))?.push([key.key, value, key.place]);
  }
  const bundles = new Map<string, Bundle>();
  for (const [chunk, list] of rows) {
    await breathe();
    if (list.length > 0) bundles.set(chunk, bundleOf(contentOf(chunk, list, sources)));
  }
  return bundles;
}

export const readContent = ({ content }: Bundle): BundleContent => JSON.parse(new TextDecoder().decode(content));

const readBundle = (bundle: Bundle): BundleRow[] => readContent(bundle).rows;

export const liveReleaseOf = async (project: ProjectStore, { id, liveRelease }: Profile) =>
  liveRelease === null ? undefined : project.release(id, liveRelease);

/** A release's strings by key, from the chunks that `wants` picks. */
export async function stringsOf(
  project: ProjectStore,
  release: Release | undefined,
  wants: (chunk: string, hash: string) => boolean = () => true,
) {
  const strings = new Map<string, { chunk: string; value: string }>();
  for (const [chunk, hash] of release?.chunks ?? []) {
    const bundle = wants(chunk, hash) && (await project.bundle(hash));
    for (const [key, value] of bundle ? readBundle(bundle) : []) strings.set(key, { chunk, value });
  }
  return strings;
}
