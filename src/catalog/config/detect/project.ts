import { UserError, unlessRefused } from '../../errors.ts';
import { formatNames } from '../../formats/table.ts';
import { libraryOf } from '../../libraries/index.ts';
import type { ProjectFiles } from '../../report/types.ts';
import { matchSet } from '../match.ts';
import type { Config, FileSet } from '../types.ts';
import { findCandidates, isUsable } from './candidates.ts';
import { type KeyedSet, keepApart } from './names.ts';
import { adoptNeighbours, aliasesOf } from './neighbours.ts';
import { findOverlays } from './overlays.ts';
import type { Detected } from './render.ts';
import { type LeftOut, localesOf, openScan, type Scan } from './scan.ts';
import { type FoundSet, findSets, joinSets, ownLocales, samplesOf } from './sets.ts';
import { chooseSource } from './source.ts';

export interface Detection extends Detected {
  /** Why each set has its library or its syntax, by the set's path. */
  reasons: Record<string, string>;
  /** What looks like locale files and was left out. */
  skipped: LeftOut[];
}

type Naming = Pick<Config, 'source' | 'aliases'>;

const MOST_REASONS_IN_ERROR = 5;

const pathsOf = ({ series, sources }: FoundSet) => [
  ...series.flatMap(({ files }) => [...files.values()]),
  ...sources.map(({ path }) => path),
];

/** What a set's path would match beyond the files it was made from: fixtures, another set's files, a second spelling. */
function strays(naming: Naming, found: FoundSet, paths: readonly string[]) {
  const own = new Set(pathsOf(found));
  const matches = matchSet(naming, { path: found.path, source: found.source, exclude: [] }, paths);
  const ownChunks = new Set(matches.filter(({ path }) => own.has(path)).map(({ chunk }) => chunk));
  return matches
    .filter(({ path }) => !own.has(path))
    .map((match) => ({
      ...match,
      exclusion:
        ownChunks.has(match.chunk) || !match.spelling
          ? match.path
          : found.path.replaceAll('{chunk}', () => match.chunk),
    }));
}

function keyedSet(naming: Naming, found: FoundSet, set: FileSet, scan: Scan): KeyedSet {
  const samples = samplesOf(found, scan).map(({ path, locale }) => scan.read(path, locale, found.library));
  const keys = new Map(samples.map(({ path, entries }) => [path, [...entries.keys()]]));
  const matches = matchSet(naming, set, [...keys.keys()]);
  return { set, keys: new Map(matches.map(({ chunk, path }) => [chunk, keys.get(path) ?? []])) };
}

/** The first set keeps its keys as they are, which matters most to a client that fetches them by name. */
function inOrder(sets: KeyedSet[]): KeyedSet[] {
  const isMainFile = ({ path }: FileSet) => /\/\{locale\}\.\w+$/.test(path);
  const rank = ({ set }: KeyedSet) =>
    (libraryOf(set).files?.mergesFiles ? (isMainFile(set) ? 2 : 4) : 0) + Number(set.path.includes('{chunk}'));
  const size = ({ keys }: KeyedSet) => [...keys.values()].flat().length;
  return sets.sort((a, b) => rank(a) - rank(b) || size(b) - size(a));
}

function nothingFound(leftOut: readonly LeftOut[]): UserError {
  const lines = leftOut.slice(0, MOST_REASONS_IN_ERROR).map(({ path, reason }) => `\nLeft out ${path}: ${reason}.`);
  const message = `Found no ${formatNames()} locale files. Create one such as locales/en.json, or write localeops.yml by hand.`;
  return new UserError('not_found', message + lines.join(''));
}

/** Works out a project's file sets, source locale and libraries. `paths` are all of its files, in any format. */
export function detectProject(
  project: Pick<ProjectFiles, 'readFile' | 'limits'>,
  paths: readonly string[],
  wantedSource?: string,
): Detection {
  const scan = openScan(project, paths.filter(isUsable));
  const readText = (path: string) => new TextDecoder().decode(unlessRefused(() => project.readFile(path)));
  const { groups, all, leftOut } = findCandidates(scan, paths);
  if (groups.length === 0) throw nothingFound(leftOut);
  const source = wantedSource ?? chooseSource(groups, all, scan);
  const sourced = findSets(groups, all, scan, { paths, readText }, source);
  if (sourced.sets.length === 0) {
    const present = [...new Set(groups.flatMap((group) => [...localesOf(group)]))].sort();
    throw new UserError('invalid_input', `No file is in ${source}. Give one of: ${present.join(', ')}.`);
  }

  const known = new Set([
    ...sourced.sets.flatMap(pathsOf),
    ...groups.flatMap(({ series }) => series.flatMap(({ files }) => [...files.values()])),
  ]);
  const neighbours = sourced.sets.flatMap((set) => adoptNeighbours(set, scan, known));
  const found = joinSets(sourced.sets);
  const naming = { source, aliases: aliasesOf(found) };
  const [locales, used] = [ownLocales(found, source), new Set(found.flatMap(pathsOf))];
  const twins: LeftOut[] = [];
  const keyed = found.map((each) => {
    const others = strays(naming, each, scan.paths);
    for (const { path, locale } of others.filter(
      ({ path, spelling, exclusion }) => spelling && path === exclusion && !used.has(path),
    )) {
      twins.push({ path, reason: `another file is ${locale} too` });
    }
    const { path, source, library, syntax } = each;
    const exclude = [...new Set(others.map(({ exclusion }) => exclusion))];
    return keyedSet(naming, each, { path, source, library, syntax, locales: locales.get(each), exclude }, scan);
  });
  const skipped = [...sourced.leftOut, ...neighbours, ...twins, ...leftOut].filter(({ path }) => !used.has(path));
  return {
    ...naming,
    overlays: findOverlays(found, scan, source),
    files: keepApart(inOrder(keyed)),
    reasons: Object.fromEntries(found.map(({ path, reason }) => [path, reason])),
    skipped: [...new Map(skipped.map((item) => [item.path, item])).values()],
  };
}
