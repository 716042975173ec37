import type { HeldLocales } from '../../formats/format.ts';
import { readHeldLocales } from '../../formats/read.ts';
import type { Entry } from '../../formats/types.ts';
import { type Contents, readContents } from '../../report/files.ts';
import type { ProjectFiles } from '../../report/types.ts';
import type { Group } from './groups.ts';

/** A repository as detection sees it. */
export interface Scan {
  /** The files that some format reads and that a config could name. */
  paths: readonly string[];
  read(path: string, locale: string, library?: string): Contents;
  /** The locales in a file that holds them all, if it can be read. */
  held(path: string): HeldLocales | undefined;
}

/** A file or a set of files that is not in the config, and why. */
export interface LeftOut {
  path: string;
  reason: string;
}

export function openScan(project: Pick<ProjectFiles, 'readFile' | 'limits'>, paths: readonly string[]): Scan {
  const cache = new Map<string, Contents>();
  return {
    paths,
    held: (path) => readHeldLocales(path, project),
    read(path, locale, library) {
      const id = `${library} ${locale} ${path}`;
      const contents = cache.get(id) ?? readContents(project, { path, locale, prefix: '', library });
      cache.set(id, contents);
      return contents;
    },
  };
}

export const localesOf = ({ series }: Group): Set<string> => new Set(series.flatMap(({ files }) => [...files.keys()]));

/** A group's files: all of them, or one locale's. */
export const filesOf = ({ series }: Group, scan: Scan, only?: string): Contents[] =>
  series.flatMap(({ files }) =>
    [...files].filter(([locale]) => (only ?? locale) === locale).map(([locale, path]) => scan.read(path, locale)),
  );

export const entriesOf = (files: readonly Contents[]): Entry[] => files.flatMap(({ entries }) => [...entries.values()]);

/** A key without the ending of a plural form, since locales differ in those. */
export const stemOf = (key: string): string => key.replace(/[._](?:zero|one|two|few|many|other|plural|\d)$/, '');

export const stemsOf = (files: readonly Contents[]): Set<string> =>
  new Set(entriesOf(files).map(({ key }) => stemOf(key)));

/** The part of `items` that passes a test, from 0 to 1. Of nothing, it is 0. */
export function shareOf<Item>(items: Iterable<Item>, test: (item: Item) => boolean): number {
  const all = [...items];
  return all.length === 0 ? 0 : all.filter(test).length / all.length;
}
