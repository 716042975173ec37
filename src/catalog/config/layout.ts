import { UserError } from '../errors.ts';
import { readHeldLocales } from '../formats/read.ts';
import { holdsAllLocales } from '../formats/table.ts';
import { mergesFiles } from '../libraries/index.ts';
import { DEFAULT_LIMITS, LIMIT_SETTINGS, type Limits } from '../limits.ts';
import { printable } from '../report/printable.ts';
import type { ReadFile } from '../report/types.ts';
import { KEYS } from './fields.ts';
import { type Match, matchSet } from './match.ts';
import { pathFault } from './paths.ts';
import { exclusionMatcher, fillPattern, sourcePattern } from './pattern.ts';
import { speller } from './spelling.ts';
import type { Config, FileSet, Layout, SourceFileGroup } from './types.ts';

/** Bounds the absent files too: 1,000 chunks in one locale and one chunk in 1,000 locales imply a million. */
const PLACES_PER_FILE = 10;

const invalid = (message: string) => new UserError('invalid_config', printable(`localeops.yml: ${message}`));

/** The chunk and key prefix of the files in whose paths `{chunk}` stands for `captured`. */
export function naming(set: FileSet, captured: string): Pick<SourceFileGroup, 'chunk' | 'prefix'> {
  const fill = (template: string) => template.replaceAll('{chunk}', () => captured);
  const chunk = fill(set.chunk ?? '') || captured || 'index';
  // Where the library merges a locale's files, a key has one name whichever file it is in.
  if (mergesFiles(set)) return { chunk, prefix: fill(set.prefix ?? '') };
  // Files that share one chunk still need a prefix each.
  const name = set.chunk?.includes('{chunk}') ? chunk : captured;
  return { chunk, prefix: set.prefix === undefined ? (name && name !== 'index' ? `${name}.` : '') : fill(set.prefix) };
}

function existingPaths(matches: readonly Match[]): Map<string, Map<string, string>> {
  const chunks = new Map<string, Map<string, string>>();
  for (const { chunk, locale, path } of matches) {
    const paths = chunks.get(chunk) ?? new Map<string, string>();
    const other = paths.get(locale);
    if (other) throw invalid(`${other} and ${path} are both ${locale}. Remove one, or list it under exclude.`);
    chunks.set(chunk, paths.set(locale, path));
  }
  return chunks;
}

function fileGroupsOf(config: Config, set: FileSet, matches: readonly Match[], locales: readonly string[]) {
  const spelled = matches.filter(({ spelling }) => spelling !== '');
  const spell = speller(config, set, new Map(spelled.map(({ locale, spelling }) => [locale, spelling])));
  const isExcluded = exclusionMatcher(set.exclude);
  const reading = {
    ...(set.library && { library: set.library }),
    ...(set.source === KEYS && { keysAreText: true as const }),
  };
  const chunks = [...existingPaths(matches)].sort(([a], [b]) => (a < b ? -1 : 1));
  return chunks.flatMap(([chunk, paths]) => {
    const pathOf = (locale: string, pattern = set.path) =>
      paths.get(locale) ?? fillPattern(pattern, { chunk, spelling: spell(locale) });
    const source = pathOf(config.source, sourcePattern(set));
    if (isExcluded(source) || ![config.source, ...locales].some((locale) => paths.has(locale))) return [];
    const targets = locales
      .map((locale) => [locale, pathOf(locale)] as const)
      // A set whose source is en-US.json has no second file for a project's en-US.
      .filter(([, path]) => !isExcluded(path) && !(set.source && path === source));
    return { ...naming(set, chunk), ...reading, source, targets: Object.fromEntries(targets) };
  });
}

function assertPathsApart(config: Config, families: readonly SourceFileGroup[]): void {
  const owners = new Map<string, { locale: string; set: number }>();
  for (const { set, source, targets } of families) {
    for (const [locale, path] of [[config.source, source] as const, ...Object.entries(targets)]) {
      const fault = pathFault(path);
      if (fault) throw invalid(`The path of ${locale}, ${JSON.stringify(path)}, ${fault}, or list it under exclude.`);
      const owner = owners.get(path);
      if (owner && owner.set !== set) {
        const patterns = `${config.files[owner.set]?.path} and ${config.files[set]?.path}`;
        throw invalid(`${patterns} both resolve to ${path}. List it under exclude in one of them.`);
      }
      if (owner && !holdsAllLocales(path))
        throw invalid(`${owner.locale} and ${locale} both resolve to ${path}. Correct aliases or locales.`);
      owners.set(path, { locale, set });
    }
  }
}

function assertWithinLimit(matches: readonly Match[][], locales: number, limits: Limits): void {
  const files = matches.reduce((sum, set) => sum + set.length, 0);
  const chunks = matches.reduce((sum, set) => sum + new Set(set.map(({ chunk }) => chunk)).size, 0);
  if (files <= limits.files && chunks * locales <= limits.files * PLACES_PER_FILE) return;
  const count = files > limits.files ? files : chunks * locales;
  throw invalid(
    `files and locales come to ${count} locale files, over the limit of ${limits.files}. Narrow them, or raise ${LIMIT_SETTINGS.files}.`,
  );
}

/** The files among `paths` whose contents say which locales are targets. `resolveLayout` reads no others. */
export function pathsNamingLocales(config: Config, paths: Iterable<string>): string[] {
  const sets = config.files.filter((set) => holdsAllLocales(set.path) && !(set.locales ?? config.locales));
  const all = sets.length > 0 ? [...paths] : [];
  return sets.flatMap((set) => matchSet(config, set, all).map(({ path }) => path));
}

/** For files that hold all locales. One that cannot be read keeps the targets that it had in the `earlier` layout. */
export interface LayoutContents {
  readFile: ReadFile;
  earlier?: Layout;
}

function localesIn(path: string, limits: Limits, contents: LayoutContents | undefined): string[] {
  const held = contents && readHeldLocales(path, { readFile: contents.readFile, limits });
  if (held) return [held.source, ...held.targets];
  const families = contents?.earlier?.families ?? [];
  // It may have been moved in the commit that broke it.
  const same = families.find(({ source }) => source === path) ?? families.find(({ source }) => holdsAllLocales(source));
  return Object.keys(same?.targets ?? {});
}

/** Finds each source file among `paths`, and where each of its translations is or would be. */
export function resolveLayout(
  config: Config,
  paths: Iterable<string>,
  limits: Limits = DEFAULT_LIMITS,
  contents?: LayoutContents,
): Layout {
  const all = [...paths];
  const matches = config.files.map((set) => {
    const found = matchSet(config, set, all);
    if (found.length > 0) return found;
    const example = fillPattern(sourcePattern(set) ?? set.path, {
      spelling: config.aliases[config.source] ?? config.source,
      chunk: 'index',
    });
    throw invalid(`${set.path} matches no file. Correct the path, or create a source file such as ${example}.`);
  });
  const sorted = (names: readonly string[]) => [...new Set(names)].filter((name) => name !== config.source).sort();
  const present = matches.flatMap((found, index) => (config.files[index]?.locales ? [] : found));
  const shared = sorted(
    config.locales ??
      present.flatMap(({ path, locale }) => (holdsAllLocales(path) ? localesIn(path, limits, contents) : locale)),
  );
  const own = config.files.map((set) => (set.locales ? sorted(set.locales) : shared));
  const locales = sorted(own.flat());
  assertWithinLimit(matches, locales.length, limits);
  const families = config.files.flatMap((set, index) =>
    fileGroupsOf(config, set, matches[index] ?? [], own[index] ?? []).map((fileGroup) => ({
      set: index,
      ...fileGroup,
    })),
  );
  assertPathsApart(config, families);
  return { locales, families };
}
