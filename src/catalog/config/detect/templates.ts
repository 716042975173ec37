import { textOfKey } from '../../formats/keys-as-text.ts';
import type { Entry } from '../../formats/types.ts';
import { KEYS } from '../fields.ts';
import { patternFolder, patternMatcher } from '../pattern.ts';
import { isOutsideProduct, isTemplate } from './folders.ts';
import type { Group } from './groups.ts';
import { entriesOf, filesOf, localesOf, type Scan, shareOf, stemOf, stemsOf } from './scan.ts';

function sharedStart(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at;
}

/** The templates that fit a group's files, as a `source` setting. A domain's template has the domain's name. */
function templatesFor(group: Group, scan: Scan): { setting: string; paths: string[] }[] {
  const templates = scan.paths.filter((path) => isTemplate(path) && !isOutsideProduct(path));
  if (!group.path.includes('{chunk}')) return templates.map((path) => ({ setting: path, paths: [path] }));
  const bindingsOf = patternMatcher(group.path);
  const chunks = group.series.map(({ files }) => bindingsOf([...files.values()][0] ?? '').at(-1)?.chunk ?? '');
  const name = `${chunks[0]}.pot`;
  const folders = templates.filter((path) => path.endsWith(name)).map((path) => path.slice(0, -name.length));
  return folders
    .map((folder) => ({ setting: `${folder}{chunk}.pot`, paths: chunks.map((chunk) => `${folder}${chunk}.pot`) }))
    .filter(({ paths }) => paths.every((path) => templates.includes(path)));
}

/**
 * The source of a group of PO files: a template, else the source locale's own files, else the ids in the translations.
 * Undefined for other formats, and where only American English stands in for English.
 */
export function gettextSource(group: Group, scan: Scan, locale: string) {
  if (!/\.po$/i.test(group.path)) return undefined;
  const [all, own] = [filesOf(group, scan), filesOf(group, scan, locale)];
  const ids = stemsOf(all);
  const folder = patternFolder(group.path);
  const [template] = templatesFor(group, scan)
    .map(({ setting, paths }) => ({ setting, files: paths.map((path) => scan.read(path, locale)) }))
    .map((found) => ({ ...found, fit: shareOf(entriesOf(found.files), ({ key }) => ids.has(stemOf(key))) }))
    .filter(({ setting, fit }) => fit > (patternFolder(setting).startsWith(folder) ? -1 : 0.5))
    .sort((a, b) => b.fit - a.fit || sharedStart(b.setting, folder) - sharedStart(a.setting, folder));

  // Where the ids are names, only the source locale's file has the texts.
  const isReworded = ({ segments, value }: Entry) => segments.length === 1 && !textOfKey({ segments }).endsWith(value);
  if (template && shareOf(entriesOf(own), isReworded) < 0.25)
    return { setting: template.setting, files: template.files };

  const hasEveryChunk = group.series.every(({ files }) => files.has(locale));
  const fullest = (files: typeof all) => Math.max(0, ...files.map(({ entries }) => entries.size));
  const isWhole = own.some(({ state }) => state === 'unreadable') || fullest(own) * 2 > fullest(all);
  if (hasEveryChunk && isWhole) return { files: own };
  return locale === 'en' && own.length === 0 && localesOf(group).has('en-US')
    ? undefined
    : { setting: KEYS, files: own };
}
