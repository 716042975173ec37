import { isScalar, isSeq, parseDocument, stringify, type YAMLSeq } from 'yaml';
import { UserError } from '../errors.ts';
import { blankFile } from '../formats/edit.ts';
import { decodeFile, readHeldLocales, requireFormat } from '../formats/read.ts';
import { Splices } from '../formats/splices.ts';
import { holdsAllLocales } from '../formats/table.ts';
import { crlfOrLf } from '../formats/text.ts';
import type { Limits } from '../limits.ts';
import type { ReadFile } from '../report/types.ts';
import { pathsNamingLocales, resolveLayout } from './layout.ts';
import { parseConfig } from './parse.ts';
import { localeNamed } from './target-locale.ts';

/** Adds an item in the style of its neighbours. A sorted list stays sorted. */
function addItem(splices: Splices, list: YAMLSeq, locale: string): void {
  const { text } = splices;
  const items = list.items.flatMap((item) =>
    isScalar(item) && item.range ? { name: String(item.value), start: item.range[0], end: item.range[1] } : [],
  );
  const isSorted = items.every(({ name }, at) => (items[at - 1]?.name ?? '') <= name);
  const next = isSorted ? items.find(({ name }) => name > locale) : undefined;
  const beside = next ?? items.at(-1);
  if (!beside) {
    splices.insert((list.range?.[0] ?? 0) + 1, locale);
    return;
  }

  const quote = /^["']/.exec(text.slice(beside.start))?.[0] ?? '';
  const item = quote + locale + quote;
  const lead = text.slice(text.lastIndexOf('\n', beside.start) + 1, beside.start);
  const lineBreak = crlfOrLf(text);
  const separator = list.flow ? (lead.trim() ? ', ' : `,${lineBreak}${lead}`) : lineBreak + lead;
  // In a block, a comment after the last item stays with that item.
  const end = beside.end + (list.flow ? 0 : text.slice(beside.end).search(/\r?\n|$/));
  if (next) splices.insert(next.start, item + separator);
  else splices.insert(end, separator + item);
}

/** The config with the locale in each list of targets that lacks it. */
function withLocaleListed(path: string, bytes: Uint8Array, locale: string, limits: Limits): Uint8Array {
  const config = parseConfig(bytes, path);
  const lacks = (listed: readonly string[] | undefined) => listed !== undefined && !listed.includes(locale);
  const places = [
    ...(lacks(config.locales) ? [['locales']] : []),
    ...config.files.flatMap((set, at) => (lacks(set.locales) ? [['files', at, 'locales']] : [])),
  ];
  if (places.length === 0) return bytes;
  const { text, encode } = decodeFile(requireFormat(path), bytes, limits);
  const document = parseDocument(text, { schema: 'core', uniqueKeys: false });
  const splices = new Splices(text);
  // An alias needs no edit of its own: its anchor is one of these lists.
  for (const list of places.map((place) => document.getIn(place, true)))
    if (isSeq(list)) addItem(splices, list, locale);
  const edited = encode(splices.apply().text);
  const after = parseConfig(edited, path);
  if (![after, ...after.files].some(({ locales }) => lacks(locales))) return edited;
  throw new UserError(
    'invalid_config',
    `${path}: locales is not written as a plain list. Add ${locale} to it by hand.`,
  );
}

/** The config with a list of the targets that its files hold, and of the new locale. */
function withList(
  { configPath, paths, limits }: ProjectSnapshot,
  bytes: Uint8Array,
  readFile: ReadFile,
  locale: string,
) {
  const config = parseConfig(bytes, configPath);
  const held = pathsNamingLocales(config, paths).flatMap((path) => {
    const found = readHeldLocales(path, { readFile, limits });
    if (found) return [found.source, ...found.targets];
    throw new UserError('failed', `${path} cannot be read, so its locales are unknown. Run: localeops check`);
  });
  const locales = [...new Set([...held, locale])].filter((each) => each !== config.source).sort();
  const { text, encode } = decodeFile(requireFormat(configPath), bytes, limits);
  const list = stringify(locales, {
    version: '1.1',
    collectionStyle: 'flow',
    flowCollectionPadding: false,
    lineWidth: 0,
  });
  const line = `locales: ${list.replace('\n', crlfOrLf(text))}`;
  return encode(text.replace(/^(?=["']?files["']?\s*:)/m, line));
}

export interface ProjectSnapshot {
  configPath: string;
  configBytes: Uint8Array;
  paths: readonly string[];
  limits: Limits;
  read(paths: string[]): Promise<(path: string) => Uint8Array | undefined>;
}

/**
 * The files that make a locale a target, and keep all the others. Where the config lists its targets, the list grows.
 * Where it goes by the files, the locale gets empty ones, so that files which others add are still found.
 */
export async function filesToAddLocale(project: ProjectSnapshot, spelling: string) {
  const { configPath, configBytes, paths, limits } = project;
  const before = parseConfig(configBytes, configPath);
  const contents = { readFile: await project.read(pathsNamingLocales(before, paths)) };
  const layout = resolveLayout(before, paths, limits, contents);
  const locale = localeNamed({ config: before, layout }, spelling);
  const listed = withLocaleListed(configPath, configBytes, locale, limits);
  // A file that holds all locales cannot name one that has no strings yet.
  const needsList =
    !before.locales &&
    !layout.locales.includes(locale) &&
    pathsNamingLocales(before, paths).length > 0 &&
    before.files.every((set) => set.locales || holdsAllLocales(set.path));
  const edited = needsList ? withList(project, listed, contents.readFile, locale) : listed;
  const config = parseConfig(edited, configPath);
  const files = new Map<string, Uint8Array>(edited === configBytes ? [] : [[configPath, edited]]);

  const present = new Set(paths);
  const sets = config.files.map((set) => ({ ...set, locales: [locale] }));
  const unlisted = resolveLayout({ ...config, files: sets, locales: [locale] }, paths, limits).families.filter(
    ({ set }) => (config.files[set]?.locales ?? config.locales) === undefined,
  );
  const hasFiles = new Set(unlisted.filter(({ targets }) => present.has(targets[locale] ?? '')).map(({ set }) => set));
  const read = await project.read(unlisted.map(({ source }) => source));
  for (const { set, source, targets, prefix } of unlisted) {
    const [path, bytes] = [targets[locale], read(source)];
    if (!path || hasFiles.has(set)) continue;
    const model = bytes && { path: source, locale: config.source, prefix, bytes };
    files.set(path, blankFile({ path, locale, prefix }, model, limits));
  }

  const { locales } = resolveLayout(config, new Set([...paths, ...files.keys()]), limits, contents);
  if (locales.includes(locale)) return { locale, locales, files };
  const fix = `List it under locales in ${configPath}, together with: ${locales.join(', ')}.`;
  throw new UserError('invalid_config', `No file would make ${locale} a target. ${fix}`);
}
