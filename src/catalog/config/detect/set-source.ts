import { textOfKey } from '../../formats/keys-as-text.ts';
import { formatOf, holdsAllLocales } from '../../formats/table.ts';
import type { Entry } from '../../formats/types.ts';
import { languageOf } from '../../locale.ts';
import type { Contents } from '../../report/files.ts';
import { KEYS } from '../fields.ts';
import { matchSet } from '../match.ts';
import { patternMatcher } from '../pattern.ts';
import type { Group } from './groups.ts';
import { entriesOf, filesOf, localesOf, type Scan, shareOf, stemOf, stemsOf } from './scan.ts';
import { gettextSource } from './templates.ts';

/** Where a group's source texts are. */
export interface SetSource {
  /** The set's `source` setting, if it needs one. */
  setting?: string;
  /** Its source files. There may be none when the keys are the text. */
  files: Contents[];
  /** The group that those files were found in, if it is another. */
  from?: Group;
}

/** What projects call a source file that they do not name for its locale. */
export const SOURCE_NAMES = [
  'base',
  'Base',
  'default',
  'source',
  'src',
  'root',
  'original',
  'template',
  'templates',
  'messages',
  'strings',
  'translations',
  'index',
];

const hasText = (files: readonly Contents[]) =>
  files.some(({ state }) => state === 'unreadable') || entriesOf(files).some(({ value }) => value);

/** How much of the group's translations the files have keys for. */
function coverageBy(files: readonly Contents[], group: Group, scan: Scan): number {
  const stems = stemsOf(files);
  return shareOf(entriesOf(filesOf(group, scan)), ({ key }) => stems.has(stemOf(key)));
}

/** A group's path with one locale's name written into it. */
function pathFor(group: Group, locale: string): string {
  const series = group.series.find(({ files }) => files.has(locale));
  const spelling = series && patternMatcher(series.template)(series.files.get(locale) ?? '')[0]?.spelling;
  return group.path.replaceAll('{locale}', () => spelling ?? locale);
}

/** Source files beside the translations whose path names no locale, such as `package.nls.json` or `base.json`. */
export function unlabelledSource(group: Group, scan: Scan, locale: string): SetSource | undefined {
  const { path } = group;
  const without = [/[._-]\{locale\}/g, /\{locale\}\//g, /\{locale\}[._-](?=.*\.)/g].map((part) =>
    path.replace(part, ''),
  );
  const named = SOURCE_NAMES.map((name) => path.replaceAll('{locale}', name));
  for (const setting of [...without, ...named].filter((pattern) => !pattern.includes('{locale}'))) {
    const [head = ''] = setting.split('{');
    const near = scan.paths.filter((each) => each.startsWith(head));
    const matches = matchSet({ source: locale, aliases: {} }, { path, source: setting, exclude: [] }, near);
    const bare = matches.filter(({ spelling }) => spelling === '');
    const chunks = new Set(matches.filter(({ spelling }) => spelling !== '').map(({ chunk }) => chunk));
    // Beside main.json and main-fr.json, main-ptBR.json is a locale with an odd name and no source of its own.
    const isOddLocale = (chunk: string) => !chunks.has(chunk) && chunks.has(chunk.replace(/[._-][^._-]+$/, ''));
    const files = bare.filter(({ chunk }) => !isOddLocale(chunk)).map((match) => scan.read(match.path, locale));
    const isUsual = files.some((file) => formatOf(path)?.bareSource?.path.test(file.path));
    if (isUsual || coverageBy(files, group, scan) > 0.5) return { setting, files };
  }
  return undefined;
}

/** Source files in a folder of their own, which have the group's keys. With two as good, it is neither. */
function distantSource(group: Group, all: readonly Group[], scan: Scan, locale: string): SetSource | undefined {
  const isChunked = (path: string) => path.includes('{chunk}');
  const inSeries = new Set(all.flatMap(({ series }) => series.flatMap(({ files }) => [...files.values()])));
  const labelled = all.flatMap((from): SetSource[] => {
    const [only = '', ...others] = localesOf(from);
    const fits =
      others.length === 0 && languageOf(only) === languageOf(locale) && isChunked(from.path) === isChunked(group.path);
    return fits ? [{ setting: pathFor(from, only), files: filesOf(from, scan), from }] : [];
  });
  const isNamed = (path: string) =>
    !inSeries.has(path) && SOURCE_NAMES.some((name) => name !== 'index' && path.includes(`/${name}.`));
  const named = isChunked(group.path) ? [] : scan.paths.filter(isNamed);
  for (const options of [labelled, named.map((path) => ({ setting: path, files: [scan.read(path, locale)] }))]) {
    const [best, next] = options
      .map((option) => ({ option, coverage: coverageBy(option.files, group, scan) }))
      .sort((a, b) => b.coverage - a.coverage);
    if (best && best.coverage > 0.5) return best.coverage === next?.coverage ? undefined : best.option;
  }
  return undefined;
}

const isSentence = (entry: Entry) => /\S \S|(?![\p{sc=Latin}])\p{L}/u.test(textOfKey(entry));
const isWord = (entry: Entry) => /^\p{Lu}\p{Ll}+[.!?:…]*$/u.test(textOfKey(entry));

/** Whether keys read as text, such as `Water the beds`, rather than as names. */
const areKeysText = (entries: readonly Entry[]): boolean =>
  shareOf(entries, isSentence) >= 0.25 && shareOf(entries, (entry) => isSentence(entry) || isWord(entry)) > 0.5;

/** Whether the app has to show keys in the source locale: its files leave them empty, or lack most of them. */
function showsKeys(own: readonly Contents[], group: Group, scan: Scan): boolean {
  const entries = entriesOf(filesOf(group, scan));
  // Capitalised words alone could be names, so they count only where there is no source file to say otherwise.
  const areWords = own.length === 0 && shareOf(entries, (entry) => isWord(entry) || isSentence(entry)) > 0.9;
  if (own.some(({ state }) => state === 'unreadable') || !(areWords || areKeysText(entries))) return false;
  return entriesOf(own).some((entry) => entry.value === '' && isSentence(entry)) || coverageBy(own, group, scan) <= 0.5;
}

/** The source locale that all of a group's files name, as XLIFF's do. */
export function carriedLocale(group: Group, scan: Scan): string | undefined {
  if (!formatOf(group.path)?.bareSource) return undefined;
  const files = group.loneSource ? [scan.read(group.loneSource, 'en')] : filesOf(group, scan);
  const [only, ...others] = new Set(files.flatMap(({ shape }) => (shape ? [shape.sourceLocale] : [])));
  return others.length === 0 ? only : undefined;
}

/** Undefined when the group has no source in this locale. */
export function findSetSource(group: Group, all: readonly Group[], scan: Scan, source: string): SetSource | undefined {
  if (group.loneSource) return { setting: group.loneSource, files: [scan.read(group.loneSource, source)] };
  const inGettext = gettextSource(group, scan, source);
  if (inGettext) return inGettext;
  // Beside values/strings.xml, values-en holds only what differs from it.
  const bare = formatOf(group.path)?.bareSource && unlabelledSource(group, scan, source);
  if (bare && hasText(bare.files)) return bare;
  const own = filesOf(group, scan, source);
  if (holdsAllLocales(group.path)) return own.length > 0 ? { files: own } : undefined;
  if (hasText(own)) return showsKeys(own, group, scan) ? { setting: KEYS, files: own } : { files: own };
  const unlabelled = unlabelledSource(group, scan, source);
  if (unlabelled && hasText(unlabelled.files)) return unlabelled;
  if (own.length > 0) return showsKeys(own, group, scan) ? { setting: KEYS, files: own } : { files: own };

  const [regional] = [...localesOf(group)]
    .filter((locale) => languageOf(locale) === languageOf(source))
    .map((locale) => ({ setting: pathFor(group, locale), files: filesOf(group, scan, locale), locale }))
    .sort(
      (a, b) =>
        stemsOf(b.files).size - stemsOf(a.files).size || Number(b.locale === 'en-US') - Number(a.locale === 'en-US'),
    );
  const isWhole = regional && hasText(regional.files) && coverageBy(regional.files, group, scan) > 0.5;
  if (isWhole) return { setting: regional.setting, files: regional.files };
  const isCarried = languageOf(carriedLocale(group, scan) ?? '') === languageOf(source);
  const inTargets = isCarried || showsKeys([], group, scan) ? { setting: KEYS, files: [] } : undefined;
  return distantSource(group, all, scan, source) ?? inTargets;
}
