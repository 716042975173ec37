import { groupBy } from '../../group.ts';
import { patternFolder } from '../pattern.ts';
import { localeHome } from './folders.ts';
import { isEnglish, isInLocaleFolder, type Series } from './series.ts';

/** Series that one `path` setting covers. */
export interface Group {
  path: string;
  series: Series[];
  /** Its source file, when that is all there is of it so far. */
  loneSource?: string;
}

/** File names that mean all of a locale's strings, and so are not taken for a namespace. */
const WHOLE_CATALOG = /\{locale\}\/(?:messages|translations?|index|strings)\.\w+$/;

/** More sets than this that differ only in one stretch of folders are written as one. */
const MAX_LOOKALIKES = 4;

function commonFolder(paths: readonly string[]): string {
  let folder = patternFolder(paths[0] ?? '');
  while (!paths.every((path) => path.startsWith(folder))) folder = folder.replace(/[^/]*\/$/, '');
  return folder;
}

/** The template, with `{chunk}` for the part in which its neighbours would differ. */
function generalize(template: string): string {
  const at = template.indexOf('{locale}');
  const [before, after] = [template.slice(0, at), template.slice(at)];
  const inFolder = after.replace(/^(\{locale\}(?:\.lproj)?\/)[^{]+((?:[._-]\{locale\})?\.\w+)$/, '$1{chunk}$2');
  // gettext's folder is no part of a domain's name.
  if (after.startsWith('{locale}/LC_MESSAGES/')) return before + after.replace(/[^/]*(\.\w+)$/, '{chunk}$1');
  if (after.includes('/')) return before + inFolder;
  const home = localeHome(template) ?? patternFolder(template);
  if (before.length > home.length) return `${home}{chunk}${before.at(-1)}${after}`;
  return before + after.replace(/^(\{locale\}\.).+(\.\w+)$/, '$1{chunk}$2');
}

/**
 * Android's folders also hold colours, styles and settings, which {chunk} would take in. In Apple's, a table with no
 * English file has its source elsewhere: in Base.lproj, in a storyboard or in its keys.
 */
const standsAlone = ({ template, files }: Series) =>
  isInLocaleFolder(template) && !(template.includes('.lproj/') && [...files.keys()].some(isEnglish));

export function groupSeries(all: readonly Series[]): Group[] {
  return [...groupBy(all, (each) => (standsAlone(each) ? each.template : generalize(each.template)))].map(
    ([pattern, series]) => {
      const templates = series.map(({ template }) => template);
      const [first = ''] = templates;
      const namespaced = pattern.includes('{locale}/{chunk}') && !WHOLE_CATALOG.test(first);
      if (templates.length === 1 && !namespaced) return { path: first, series };
      return { path: commonFolder(templates) + pattern.slice(patternFolder(pattern).length), series };
    },
  );
}

/** Joins the sets of a project that keeps an `i18n/` folder beside each component. */
export function joinLookalikes<Found extends Group>(
  groups: readonly Found[],
  kindOf: (group: Found) => string,
  join: (first: Found, alike: readonly Found[]) => Found,
): Found[] {
  const isJoinable = ({ path }: Group) => !path.includes('{chunk}') && !localeHome(path)?.includes('{locale}');
  const tailOf = ({ path }: Group) => path.slice((localeHome(path) ?? '').replace(/[^/]*\/$/, '').length);
  const used = new Set(groups.map(({ path }) => path));
  return [...groupBy(groups, (group) => `${kindOf(group)} ${tailOf(group)}`).values()].flatMap((alike) => {
    const [first] = alike;
    if (!first || alike.length <= MAX_LOOKALIKES || !alike.every(isJoinable)) return alike;
    const tail = tailOf(first);
    const head = commonFolder(alike.map(({ path }) => path));
    const path = `${head}{chunk}/${tail}`;
    if (used.has(path)) return alike;
    used.add(path);
    const inner = alike.filter((group) => group.path !== head + tail);
    const joined = { ...join(inner[0] ?? first, inner), path, series: inner.flatMap(({ series }) => series) };
    return [...alike.filter((group) => !inner.includes(group)), joined];
  });
}
