import { formatNames, formatOf, hasFormat, holdsAllLocales } from '../../formats/table.ts';
import { MANIFESTS } from '../../libraries/manifests.ts';
import { pathFault } from '../paths.ts';
import { folderOf } from '../pattern.ts';
import { isDependency, isOutsideProduct, isSample, isTemplate, localeHome } from './folders.ts';
import { type Group, groupSeries } from './groups.ts';
import { filesOf, type LeftOut, localesOf, type Scan, shareOf } from './scan.ts';
import { findSeries, isEnglish, isInLocaleFolder } from './series.ts';
import { SOURCE_NAMES } from './set-source.ts';
import { wholeGroups } from './whole.ts';

/** File names that say what they hold wherever they are, such as `package.nls.de.json`. */
const NAMED_FOR_STRINGS =
  /(?:^|[/._-])(?:nls|l10n|i18n|messages|strings|translations?|locale|lang)[._-]\{locale\}[^/]*$/i;

const TRANSLATION_FILE = /\.(?:po|xlf|xliff|arb|strings|properties|resx|ftl|toml|ini|php|xml|json5|[cm]?[jt]s)$/;

export const isManifest = (path: string): boolean => Object.hasOwn(MANIFESTS, path.slice(path.lastIndexOf('/') + 1));

export const isUsable = (path: string): boolean => hasFormat(path) && !/[{}*]/.test(path) && !pathFault(path);

/** For a source file whose path names no locale, the pattern of its translations' paths. */
function targetsOfBare(path: string): string | undefined {
  const format = formatOf(path);
  const bare = format?.bareSource ?? format?.loneSource;
  return bare?.path.test(path) ? bare.targets(path) : undefined;
}

const isBareSource = (path: string) => targetsOfBare(path) !== undefined;

/** Every file that detection may read, for a caller that has to fetch them first. */
export function pathsToRead(paths: readonly string[]): string[] {
  const own = paths.filter((path) => !isOutsideProduct(path));
  const inSeries = new Set(findSeries(own.filter(isUsable)).flatMap(({ files }) => [...files.values()]));
  if (inSeries.size === 0 && !own.some((path) => isBareSource(path) || holdsAllLocales(path))) return [];
  const folders = new Set([...inSeries].flatMap((path) => [folderOf(path), folderOf(folderOf(path).slice(0, -1))]));
  const isNear = (path: string) =>
    folders.has(folderOf(path)) ||
    isBareSource(path) ||
    holdsAllLocales(path) ||
    /(?:^|\/)(?:values|[^/]+\.lproj)\/[^/]+$/.test(path) ||
    localeHome(path) ||
    isTemplate(path) ||
    SOURCE_NAMES.some((name) => path.includes(`/${name}.`));
  return own.filter((path) => isManifest(path) || (isUsable(path) && isNear(path)));
}

/** Outside a folder named for them, only files that share keys across locales are taken for translations. */
function holdsTranslations(group: Group, scan: Scan): boolean {
  return group.series.some((series) => {
    const [first, ...others] = filesOf({ ...group, series: [series] }, scan)
      .map(({ entries }) => entries)
      .sort((a, b) => b.size - a.size);
    return others.some((other) => shareOf(other.keys(), (key) => first?.has(key) === true) > 0.5);
  });
}

const isNamedForStrings = ({ path }: Group) =>
  localeHome(path) !== undefined || NAMED_FOR_STRINGS.test(path) || isInLocaleFolder(path) || holdsAllLocales(path);

function likeliest(groups: readonly Group[], scan: Scan, leftOut: LeftOut[]): Group[] {
  const likely = groups.filter(isNamedForStrings);
  const others = groups.filter((group) => !likely.includes(group) && holdsTranslations(group, scan));
  // Files such as prices/de.json and prices/fr.json are named for countries, and none of those is "en".
  const english = others.filter((group) => [...localesOf(group)].some(isEnglish));
  if (likely.length + english.length === 0) return others;
  const reason = 'it has no English file and is in no folder for translations, so it looks like data';
  leftOut.push(...others.filter((group) => !english.includes(group)).map(({ path }) => ({ path, reason })));
  return [...likely, ...english];
}

/** Why a group's files are no translations. One broken file is only an error for `check` to report. */
function flawOf(group: Group, scan: Scan): string | undefined {
  const files = filesOf(group, scan);
  const [finding] = files[0]?.findings ?? [];
  if (finding && files.length > 1 && files.every(({ state }) => state === 'unreadable')) {
    return `none of its files is a map of keys to strings (${finding.file}:${finding.line}: ${finding.message.split('. ')[0]})`;
  }
  const isEmpty = files.every(({ state, entries }) => state === 'read' && entries.size === 0);
  return isEmpty && isInLocaleFolder(group.path) && !/strings/i.test(group.path) ? 'it holds no strings' : undefined;
}

function inOtherFormats(paths: readonly string[]): LeftOut[] {
  const files = paths.filter(
    (path) => TRANSLATION_FILE.test(path) && !hasFormat(path) && !isOutsideProduct(path) && !isSample(path),
  );
  return groupSeries(findSeries(files))
    .filter((group) => localesOf(group).size > (isNamedForStrings(group) ? 1 : 4))
    .map(({ path }) => ({ path, reason: `only ${formatNames()} files are read` }));
}

/** Source files such as `values/strings.xml` in a project that has no translations yet. */
function loneSources(scan: Scan): Group[] {
  return (
    scan.paths
      .filter((path) => isBareSource(path) && !isOutsideProduct(path) && scan.read(path, 'en').entries.size > 0)
      .map((loneSource) => {
        const path = targetsOfBare(loneSource) ?? '';
        return { path, series: [{ template: path, files: new Map() }], loneSource };
      })
      // Two templates in one `po` folder would claim the same translations.
      .filter(({ path }, at, all) => all.findIndex((other) => other.path === path) === at)
  );
}

/** The groups that look like the product's translations, and `all` that are named like a locale's files. */
export function findCandidates(scan: Scan, allPaths: readonly string[]) {
  const leftOut: LeftOut[] = [];
  const groupsIn = (test: (path: string) => boolean) => {
    const paths = scan.paths.filter(test);
    return [...groupSeries(findSeries(paths)), ...wholeGroups(paths, scan)];
  };
  const all = groupsIn((path) => !isOutsideProduct(path) && !isSample(path));
  const main = likeliest(all, scan, leftOut);
  const found = main.length
    ? main
    : likeliest(
        groupsIn((path) => !isOutsideProduct(path)),
        scan,
        leftOut,
      );
  const groups = found.filter((group) => {
    const reason = flawOf(group, scan);
    if (reason) leftOut.push({ path: group.path, reason });
    return !reason;
  });
  const apart = groupsIn(
    (path) => !isDependency(path) && (isOutsideProduct(path) || (main.length > 0 && isSample(path))),
  );
  const reason = 'it is in a folder for tests, examples or built files';
  leftOut.push(...inOtherFormats(allPaths), ...apart.filter(isNamedForStrings).map(({ path }) => ({ path, reason })));
  return { groups: groups.length > 0 ? groups : loneSources(scan), all, leftOut };
}
