import { holdsAllLocales, plainSpelling } from '../formats/table.ts';
import { canonicalLocale } from '../locale.ts';
import { type Binding, exclusionMatcher, patternMatcher, sourcePattern } from './pattern.ts';
import { recognizeLocale } from './recognize.ts';
import type { Config, FileSet } from './types.ts';

export interface Match extends Binding {
  path: string;
  locale: string;
}

type Naming = Pick<Config, 'source' | 'locales' | 'aliases' | 'overlays'>;

function localeReader(config: Naming, set: FileSet): (spelling: string) => string | undefined {
  const named = new Set([
    config.source,
    ...(config.locales ?? []),
    ...(set.locales ?? []),
    ...Object.keys(config.overlays ?? {}),
    ...Object.keys(config.aliases),
  ]);
  const known = new Map<string, string | undefined>(
    Object.entries(config.aliases).map(([locale, spelling]) => [spelling, locale]),
  );
  return (spelling) => {
    if (!known.has(spelling)) {
      const plain = plainSpelling(set.path, spelling);
      const locale = canonicalLocale(plain);
      known.set(spelling, locale && named.has(locale) ? locale : recognizeLocale(plain));
    }
    return known.get(spelling);
  };
}

/** The files that the pattern of a set's sources names. */
function matchSources(config: Naming, set: FileSet, paths: readonly string[], pattern = sourcePattern(set)): Match[] {
  if (!pattern) return [];
  const [bindingsOf, localeOf] = [patternMatcher(pattern), localeReader(config, set)];
  const isExcluded = exclusionMatcher(set.exclude);
  return paths.flatMap((path) => {
    const binding = bindingsOf(path).find(({ spelling }) => !spelling || localeOf(spelling) === config.source);
    return binding && !isExcluded(path) && !path.includes('node_modules/')
      ? { ...binding, path, locale: config.source }
      : [];
  });
}

/** The locale files of one set among `paths`, whether or not the config lists their locale as a target. */
export function matchSet(config: Naming, set: FileSet, paths: readonly string[]): Match[] {
  if (holdsAllLocales(set.path)) return matchSources(config, set, paths, set.path);
  const matches = matchPath(config, set, paths);
  if (!sourcePattern(set)) return matches;
  const byPath = new Map(matches.map((match) => [match.path, match]));
  // `{chunk}.json` also fits `home.fr.json`, which is the French of `home` and no source.
  const sources = matchSources(config, set, paths).filter(
    ({ path, chunk }) => (byPath.get(path)?.chunk ?? chunk) === chunk,
  );
  const taken = new Set(sources.map(({ path }) => path));
  return [...sources, ...matches.filter(({ path, locale }) => locale !== config.source && !taken.has(path))];
}

function matchPath(config: Naming, set: FileSet, paths: readonly string[]): Match[] {
  const bindingsOf = patternMatcher(set.path);
  const isExcluded = exclusionMatcher(set.exclude);
  const localeOf = localeReader(config, set);
  const candidates: Match[][] = [];
  for (const path of paths) {
    const bindings = bindingsOf(path);
    if (bindings.length === 0 || isExcluded(path) || path.includes('node_modules/')) continue;
    const readings: Match[] = [];
    for (const { spelling, chunk } of bindings) {
      const locale = localeOf(spelling);
      if (locale) readings.push({ spelling, chunk, path, locale });
    }
    // In app_pt_BR, "BR" is a region and not Breton.
    const likely = readings.filter(({ spelling }) => !/^[A-Z]{2}/.test(spelling));
    candidates.push(likely.length ? likely : readings);
  }

  // Where a path still reads in two ways, the longest chunk that has a source file wins, else the longest locale.
  const sourceChunks = new Set(
    candidates.flat().flatMap(({ locale, chunk }) => (locale === config.source ? chunk : [])),
  );
  return candidates.flatMap((readings) => {
    if (readings.length < 2) return readings;
    const byChunk = readings.toSorted((a, b) => a.chunk.length - b.chunk.length);
    return byChunk.findLast(({ chunk }) => sourceChunks.has(chunk)) ?? byChunk[0] ?? [];
  });
}
