import { withKeysAsText } from '../../formats/keys-as-text.ts';
import { formatOf } from '../../formats/table.ts';
import type { Entry } from '../../formats/types.ts';
import { groupBy } from '../../group.ts';
import { type DetectedLibrary, detectLibrary, type Repository } from '../../libraries/detect.ts';
import type { Contents } from '../../report/files.ts';
import { KEYS } from '../fields.ts';
import { fileId } from '../file-place.ts';
import { folderOf, patternFolder } from '../pattern.ts';
import { isManifest } from './candidates.ts';
import { localeHome } from './folders.ts';
import { type Group, joinLookalikes } from './groups.ts';
import { filesOf, type LeftOut, localesOf, type Scan } from './scan.ts';
import { findSetSource } from './set-source.ts';

/** A group with its source and its library. */
export interface FoundSet extends Group, DetectedLibrary {
  /** Its `source` setting. */
  source?: string;
  sources: Contents[];
  /** The folder of the nearest manifest. */
  package: string;
}

/** Within one package, a folder that has this share of the project's locales is meant to have them all. */
const NEARLY_ALL = 0.9;

/** Beyond this many sets, the config's limit is near, so lookalikes are joined even if their locales differ. */
const MANY_SETS = 150;

/** The source texts of a file. Where keys are the text, a translation gives them too. */
const sourceTexts = ({ entries }: Contents, source: string | undefined): Entry[] =>
  source === KEYS
    ? withKeysAsText([...entries.values()].map((entry) => ({ ...entry, value: '' })))
    : [...entries.values()];

/** The files that show a set's source texts: its sources, or for keys as text the fullest file of each series. */
export function samplesOf(set: Pick<FoundSet, 'path' | 'series' | 'source' | 'sources'>, scan: Scan): Contents[] {
  if (set.source !== KEYS) return set.sources;
  return set.series.flatMap((series) =>
    filesOf({ ...set, series: [series] }, scan)
      .sort((a, b) => b.entries.size - a.entries.size)
      .slice(0, 1),
  );
}

/** Gives each group its source and library, and leaves out those that have no source. */
export function findSets(
  groups: readonly Group[],
  all: readonly Group[],
  scan: Scan,
  repository: Repository,
  locale: string,
) {
  const packages = repository.paths
    .filter(isManifest)
    .map(folderOf)
    .sort((a, b) => b.length - a.length);
  const sourced = groups.map((group) => ({ group, found: findSetSource(group, all, scan, locale) }));
  const lenders = new Set(sourced.map(({ found }) => found?.from));
  const leftOut: LeftOut[] = [];
  const sets = sourced.flatMap(({ group, found }): FoundSet[] => {
    // Two sets cannot share a source file.
    const isShared = found?.from && sourced.find((other) => other.found?.from === found.from)?.group !== group;
    if (!found || isShared) {
      leftOut.push({
        path: group.path,
        reason: isShared ? `its source, ${found.setting}, is another set's` : `it has no file in ${locale}`,
      });
    }
    if (!found || isShared || lenders.has(group)) return [];
    const set = { ...group, source: found.setting, sources: found.files };
    const samples = samplesOf(set, scan).map((file) => ({
      path: file.path,
      entries: sourceTexts(file, set.source),
      shape: file.shape ?? { layout: 'tree' as const, rooted: false },
    }));
    const detected = detectLibrary(samples, repository);
    const syntax = detected.library ? detected.syntax : (formatOf(group.path)?.syntax ?? detected.syntax);
    return [{ ...set, ...detected, syntax, package: packages.find((folder) => group.path.startsWith(folder)) ?? '' }];
  });
  return { sets, leftOut };
}

/** Joins the sets of one package's components, and those of packages that have the same locales. */
export function joinSets(sets: readonly FoundSet[]): FoundSet[] {
  const byPackage = groupBy(sets, (set) => set.package);
  const bySyntax = groupBy(
    sets.filter(({ library, syntax }) => !library && syntax !== 'plain'),
    ({ syntax }) => syntax,
  );
  const [commonest] = [...bySyntax].sort((a, b) => b[1].length - a[1].length)[0] ?? [];
  const kindOf = (set: FoundSet) => {
    const owner = (byPackage.get(set.package)?.length ?? 0) > 1 ? set.package : [...localesOf(set)].sort();
    return JSON.stringify([
      set.library ?? (set.syntax === 'plain' ? commonest : set.syntax),
      set.source,
      sets.length > MANY_SETS || owner,
    ]);
  };
  return joinLookalikes(sets, kindOf, (first, alike) => ({
    // Components with few strings show no syntax, so they take that of the others.
    ...(alike.find(({ syntax }) => syntax !== 'plain') ?? first),
    sources: alike.flatMap(({ sources }) => sources),
  }));
}

/** The targets of each set that should not gain files for the project's other locales. */
export function ownLocales(sets: readonly FoundSet[], source: string): Map<FoundSet, string[]> {
  const targetsOf = (some: readonly FoundSet[]) => {
    const sources = new Set(some.flatMap((set) => set.sources.map(fileId)));
    const files = some.flatMap(({ series }) => series.flatMap((each) => [...each.files]));
    return [
      ...new Set(
        files
          .filter(([locale, path]) => locale !== source && !sources.has(fileId({ path, locale })))
          .map(([locale]) => locale),
      ),
    ].sort();
  };
  const everywhere = targetsOf(sets).length;
  const homes = groupBy(sets, ({ path }) => localeHome(path) ?? patternFolder(path));
  const isOnePackage = new Set(sets.map((set) => set.package)).size === 1;
  return new Map(
    [...homes.values()].flatMap((together) => {
      const locales = targetsOf(together);
      return locales.length >= everywhere * (isOnePackage ? NEARLY_ALL : 1)
        ? []
        : together.map((set) => [set, locales] as const);
    }),
  );
}
