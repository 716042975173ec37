import { holdsAllLocales } from '../../formats/table.ts';
import { groupBy } from '../../group.ts';
import type { Group } from './groups.ts';
import type { Scan } from './scan.ts';

/** A group for each file that holds all locales. One that cannot be read is kept, for `check` to report. */
export function wholeGroups(paths: readonly string[], scan: Scan): Group[] {
  return paths.filter(holdsAllLocales).map((path) => {
    const { source = 'en', targets = [] } = scan.held(path) ?? {};
    return { path, series: [{ template: path, files: new Map([source, ...targets].map((locale) => [locale, path])) }] };
  });
}

/** The source locale that most such files name. */
export function declaredSource(groups: readonly Group[], scan: Scan): string | undefined {
  const declared = groups.flatMap(({ path }) => (holdsAllLocales(path) ? (scan.held(path)?.source ?? []) : []));
  return [...groupBy(declared, (locale) => locale).values()].sort((a, b) => b.length - a.length)[0]?.[0];
}
