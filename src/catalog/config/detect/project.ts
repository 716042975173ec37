import { UserError } from '../../errors.ts';
import { formatNames, hasFormat } from '../../formats/table.ts';
import { type Contents, readContents, syntaxOf } from '../../report/files.ts';
import type { ProjectFiles } from '../../report/types.ts';
import { matchSet } from '../match.ts';
import { pathFault } from '../paths.ts';
import { patternMatcher } from '../pattern.ts';
import type { FileSet } from '../types.ts';
import { isOutsideProduct, isSample, localeHome } from './folders.ts';
import { type Group, groupSeries, joinLookalikes } from './groups.ts';
import { type KeyedSet, keepApart } from './names.ts';
import type { Detected } from './render.ts';
import { findSeries, isEnglish } from './series.ts';
import { chooseSource } from './source.ts';

export interface Detection extends Detected {
  /** Sets of locale files that were left out, each with its reason. */
  skipped: { path: string; reason: string }[];
}

type Read = (path: string, locale: string) => Contents;

const localesOf = ({ series }: Group) => new Set(series.flatMap(({ files }) => [...files.keys()]));
const pathsOf = ({ series }: Group, locale: string) => series.flatMap(({ files }) => files.get(locale) ?? []);

function cachedReader(project: Pick<ProjectFiles, 'readFile' | 'limits'>): Read {
  const cache = new Map<string, Contents>();
  return (path, locale) => {
    const contents = cache.get(path) ?? readContents(project, { path, locale, prefix: '' });
    cache.set(path, contents);
    return contents;
  };
}

/** Outside a folder named for them, only files that share keys across locales are taken for translations. */
function holdsTranslations({ series }: Group, read: Read): boolean {
  return series.some(({ files }) => {
    const [first, ...others] = [...files]
      .map(([locale, path]) => read(path, locale).entries)
      .sort((a, b) => b.size - a.size);
    return others.some((other) => [...other.keys()].filter((key) => first?.has(key)).length * 2 > other.size);
  });
}

function likeliestGroups(paths: readonly string[], read: Read): Group[] {
  const groups = groupSeries(findSeries(paths));
  const likely = groups.filter((group) => localeHome(group.path) !== undefined);
  const others = groups.filter((group) => !likely.includes(group) && holdsTranslations(group, read));
  // Files such as prices/de.json and prices/fr.json are named for countries, and none of those is "en".
  const english = others.filter((group) => [...localesOf(group)].some(isEnglish));
  return likely.length + english.length > 0 ? [...likely, ...english] : others;
}

function stringCounts(groups: readonly Group[], read: Read): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [locale, path] of groups.flatMap(({ series }) => series.flatMap(({ files }) => [...files]))) {
    const { state, entries } = read(path, locale);
    // An unreadable file counts as nearly the fullest, so that its locale can still be chosen as the source.
    const strings = state === 'unreadable' ? Number.NaN : [...entries.values()].filter(({ value }) => value).length;
    counts.set(locale, (counts.get(locale) ?? 0) + strings);
  }
  const most = Math.max(0, ...[...counts.values()].filter(Number.isFinite));
  return new Map([...counts].map(([locale, count]) => [locale, Number.isNaN(count) ? most - 0.5 : count]));
}

/** A spelling such as en-US, under which some sets keep the source and no set keeps anything else. */
function sourceAlias(groups: readonly Group[], source: string): string | undefined {
  const language = (locale: string) => locale.split('-')[0];
  const having = groups.map(localesOf).filter((locales) => locales.has(source));
  const lacking = groups.filter((group) => !localesOf(group).has(source));
  return lacking
    .flatMap((group) => [...localesOf(group)].sort())
    .find((locale) => language(locale) === language(source) && !having.some((locales) => locales.has(locale)));
}

function sourceSpelling(groups: readonly Group[], locale: string): string {
  const series = groups.flatMap((group) => group.series).find(({ files }) => files.has(locale));
  return (series && patternMatcher(series.template)(series.files.get(locale) ?? '')[0]?.spelling) ?? locale;
}

/** What a set's path would match beyond the files it was made from: fixtures, another set's files, a second spelling. */
function strays(detected: Omit<Detected, 'files'>, group: Group, paths: readonly string[]): string[] {
  const own = new Set(group.series.flatMap(({ files }) => [...files.values()]));
  const matches = matchSet(detected, { path: group.path, exclude: [] }, paths);
  const ownChunks = new Set(matches.filter(({ path }) => own.has(path)).map(({ chunk }) => chunk));
  const excluded = matches
    .filter(({ path }) => !own.has(path))
    .map(({ path, chunk }) => (ownChunks.has(chunk) ? path : group.path.replaceAll('{chunk}', () => chunk)));
  return [...new Set(excluded)];
}

const VUE_I18N = /^(?:dev|peer)?dependencies\.(?:(?:petite-)?vue-i18n|@nuxtjs\/i18n|nuxt-i18n)$/i;

/** A plain `{name}` is ICU's as much as vue-i18n's, so the nearest package.json is asked. */
function usesVueI18n({ path }: Group, paths: readonly string[], read: Read): boolean {
  const [manifest] = paths
    .filter((file) => /(?:^|\/)package\.json$/.test(file) && path.startsWith(file.slice(0, -'package.json'.length)))
    .sort((a, b) => b.length - a.length);
  return manifest !== undefined && [...read(manifest, 'en').entries.keys()].some((key) => VUE_I18N.test(key));
}

/** Works out a project's file sets, source locale and syntaxes from its paths and their contents. */
export function detectProject(
  project: Pick<ProjectFiles, 'readFile' | 'limits'>,
  paths: readonly string[],
  wantedSource?: string,
): Detection {
  const read = cachedReader(project);
  const usable = paths.filter((path) => hasFormat(path) && !/[{}*]/.test(path) && !pathFault(path));
  const product = usable.filter((path) => !isOutsideProduct(path));
  const main = likeliestGroups(
    product.filter((path) => !isSample(path)),
    read,
  );
  const groups = main.length ? main : likeliestGroups(product, read);
  const source = wantedSource ?? chooseSource(stringCounts(groups, read));
  if (groups.length === 0 || !source) {
    throw new UserError(
      'not_found',
      `Found no ${formatNames()} locale files. Create one such as locales/en.json, or write localeops.yml by hand.`,
    );
  }
  if (!groups.some((group) => localesOf(group).has(source))) {
    const present = [...new Set(groups.flatMap((group) => [...localesOf(group)]))].sort();
    throw new UserError('invalid_input', `No file is in ${source}. Give one of: ${present.join(', ')}.`);
  }

  const alias = sourceAlias(groups, source);
  const settings = { source, aliases: alias ? { [source]: sourceSpelling(groups, alias) } : {} };
  const sourcesOf = (group: Group) =>
    [source, alias ?? []].flat().flatMap((locale) => pathsOf(group, locale).map((path) => read(path, locale)));
  const kept = groups.filter((group) => sourcesOf(group).length > 0);
  const sets = joinLookalikes(kept, (group) => syntaxOf(sourcesOf(group))).map((group): KeyedSet => {
    const set: FileSet = {
      path: group.path,
      syntax: syntaxOf(sourcesOf(group), { hasVueI18n: usesVueI18n(group, paths, read) }),
      exclude: strays(settings, group, usable),
    };
    const sources = new Map(sourcesOf(group).map(({ path, entries }) => [path, [...entries.keys()]]));
    const matches = matchSet(settings, set, [...sources.keys()]);
    return { set, keys: new Map(matches.map(({ chunk, path }) => [chunk, sources.get(path) ?? []])) };
  });

  // The first set keeps its keys as they are, which matters most to a client that fetches them by name.
  const rank = ({ set }: KeyedSet) => Number(set.syntax === 'rails') * 2 + Number(set.path.includes('{chunk}'));
  const size = ({ keys }: KeyedSet) => [...keys.values()].flat().length;
  return {
    ...settings,
    files: keepApart(sets.sort((a, b) => rank(a) - rank(b) || size(b) - size(a))),
    skipped: groups
      .filter((group) => !kept.includes(group))
      .map(({ path }) => ({ path, reason: `it has no file in ${source}` })),
  };
}
