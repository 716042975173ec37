import { formatOf, holdsAllLocales, plainSpelling } from '../../formats/table.ts';
import { groupBy } from '../../group.ts';
import { patternMatcher } from '../pattern.ts';
import { recognizeLocale } from '../recognize.ts';
import { isTemplate, localeHome } from './folders.ts';
import { localeOfName } from './language-names.ts';

/** Files whose paths differ only in their locale. */
export interface Series {
  /** Their path, with `{locale}` in it. */
  template: string;
  /** Each locale's path. */
  files: Map<string, string>;
}

interface Reading {
  template: string;
  locale: string;
}

/** Whether a pattern names the locale by a folder of its format's own, such as `values-{locale}`. */
export function isInLocaleFolder(pattern: string): boolean {
  const folder = formatOf(pattern)?.spelling?.folder;
  return folder !== undefined && pattern.split('/').at(-2) === folder;
}

export const isEnglish = (locale: string): boolean => /^en(?:-|$)/.test(locale);

/** The places in a file's name that could be its locale: all of it, its end, or its start. Longest first. */
function spansOf(stem: string): [start: number, end: number][] {
  const cuts = [...stem.matchAll(/[._-]/g)].map(({ index }) => index);
  return [
    [0, stem.length],
    ...cuts.map((cut): [number, number] => [cut + 1, stem.length]),
    ...cuts.filter((cut) => stem[cut] === '.').map((cut): [number, number] => [0, cut]),
  ];
}

function readingsOf(path: string): Reading[] {
  if (isTemplate(path) || holdsAllLocales(path)) return [];
  const folders = path.split('/');
  const name = folders.pop() ?? '';
  const stem = name.slice(0, name.lastIndexOf('.'));
  const localeOf = (spelling: string) => recognizeLocale(plainSpelling(path, spelling));
  const inName = spansOf(stem).flatMap(([start, end]) => {
    const locale = localeOf(stem.slice(start, end));
    return locale ? { locale, name: `${name.slice(0, start)}{locale}${name.slice(end)}` } : [];
  });
  const own = formatOf(path)?.spelling?.folder;
  const inFolder = folders.flatMap((folder, at) => {
    const spelling =
      own && at === folders.length - 1 ? patternMatcher(`${own}/`)(`${folder}/`)[0]?.spelling : undefined;
    const locale = folder === 'po' && name.endsWith('.po') ? undefined : localeOf(spelling ?? folder);
    if (!locale) return [];
    if (own && spelling) return { locale, template: [...folders.with(at, own), name].join('/') };
    const names = [...inName.filter((reading) => reading.locale === locale).map((reading) => reading.name), name];
    return names.map((file) => ({ locale, template: [...folders.with(at, '{locale}'), file].join('/') }));
  });
  const inFile = inName.map((reading) => ({ locale: reading.locale, template: [...folders, reading.name].join('/') }));
  return inFolder.length + inFile.length > 0 ? [...inFolder, ...inFile] : byLanguageName(path);
}

/** Reads `locales/french.json` and `locales/french/app.json`. */
function byLanguageName(path: string): Reading[] {
  const home = localeHome(path);
  const name = home && /^[^/.]+/.exec(path.slice(home.length))?.[0];
  const locale = name && localeOfName(name);
  return home && locale ? [{ locale, template: `${home}{locale}${path.slice(home.length + name.length)}` }] : [];
}

function collect(files: readonly (Reading & { path: string })[]): Map<string, Series> {
  const all = new Map<string, Series>();
  for (const [template, readings] of groupBy(files, (file) => file.template)) {
    all.set(template, { template, files: new Map(readings.map(({ locale, path }) => [locale, path])) });
  }
  return all;
}

/** Where a path reads in two ways, as `locales/en/id.json` does, it joins the series that has more locales. */
export function findSeries(paths: readonly string[]): Series[] {
  const readings = paths.map((path) => readingsOf(path).map((reading) => ({ ...reading, path })));
  const possible = collect(readings.flat());
  const weight = ({ template }: Reading) => {
    const locales = [...(possible.get(template)?.files.keys() ?? [])];
    return locales.length + (locales.some(isEnglish) ? 0.5 : 0);
  };
  const chosen = readings.flatMap((options) => options.toSorted((a, b) => weight(b) - weight(a))[0] ?? []);
  return [...collect(chosen).values()];
}
