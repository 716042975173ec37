import { placeIn } from '../config/file-place.ts';
import type { SourceFileGroup } from '../config/types.ts';
import { UserError } from '../errors.ts';
import type { Finding } from '../finding.ts';
import { gatherKeys, needsGathering } from '../formats/keys-as-text.ts';
import { fileError, readLocaleFile } from '../formats/read.ts';
import type { Entry, FilePlace, FileShape, ReadResult } from '../formats/types.ts';
import { mergesFiles } from '../libraries/index.ts';
import { isTranslated } from '../messages/forms.ts';
import type { Conventions, Lookup, SourceIndex, SyntaxName, Unit } from '../messages/types.ts';
import { oncePer } from '../once.ts';
import { indexSet } from './index-set.ts';
import type { ProjectFiles } from './types.ts';

/** One locale file as it was read. An absent or unreadable one has no entries. */
export interface Contents {
  path: string;
  locale: string;
  state: 'read' | 'absent' | 'unreadable';
  entries: ReadonlyMap<string, Entry>;
  get: Lookup;
  /** In a target, the entries whose key the source file lacks: its own plural forms, and orphans. */
  extras: Entry[];
  /** It marks some translations as needing work. */
  hasMarks: boolean;
  shape?: FileShape;
  /** A source whose keys come from its translations, and so are not all in its own file. */
  isGathered?: true;
  findings: readonly Finding[];
}

export interface SourceCatalog extends Contents {
  fileGroup: SourceFileGroup;
  syntax: SyntaxName;
  conventions: Conventions;
  index: SourceIndex;
}

/** A source file and one of its translations. */
export interface Pair {
  source: SourceCatalog;
  target: Contents;
  /** Whether another of the locale's files translates the unit, where the library merges them. */
  isInSibling?(unit: Unit): boolean;
  /** The source file that has a key of this target, where the library merges files and its own source lacks the key. */
  siblingSource?(key: string): SourceCatalog | undefined;
  /** For an overlay: whether the locales that it falls back on translate the unit. */
  isInherited?(unit: Unit): boolean;
}

type Reader = Pick<ProjectFiles, 'readFile' | 'limits' | 'recall'>;

const read = (project: Reader, place: FilePlace, shape?: FileShape) =>
  project.recall ? project.recall(place, shape, () => parse(project, place, shape)) : parse(project, place, shape);

function parse({ readFile, limits }: Reader, place: FilePlace, shape?: FileShape): ReadResult | undefined {
  try {
    const bytes = readFile(place.path);
    return bytes && readLocaleFile({ ...place, bytes }, { shape, limits });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { ok: false, finding: fileError(place, error.message) };
  }
}

/** For a target, `shape` and `sourceEntries` are its source file's. */
export function readContents(
  project: Reader,
  place: FilePlace,
  shape?: FileShape,
  sourceEntries?: Contents['entries'],
): Contents {
  return contentsOf(place, read(project, place, shape), sourceEntries);
}

function readSourceFile(project: ProjectFiles, fileGroup: SourceFileGroup): Contents {
  const place = placeIn(fileGroup, fileGroup.source, project.config.source);
  const own = read(project, place);
  if (!needsGathering(place, own)) return contentsOf(place, own);
  const targets = Object.entries(fileGroup.targets).map(([locale, path]) =>
    read(project, placeIn(fileGroup, path, locale)),
  );
  return { ...contentsOf(place, gatherKeys(own, targets)), isGathered: true };
}

function contentsOf(place: FilePlace, result: ReadResult | undefined, sourceEntries?: Contents['entries']): Contents {
  const entries = new Map<string, Entry>();
  const extras: Entry[] = [];
  for (const entry of result?.ok ? result.entries : []) {
    // Reusing the source's string as the key makes later lookups faster, as equal references need no comparing.
    const key = sourceEntries ? sourceEntries.get(entry.key)?.key : entry.key;
    if (key === undefined) extras.push(entry);
    entries.set(key ?? entry.key, entry);
  }
  return {
    path: place.path,
    locale: place.locale,
    state: !result ? 'absent' : result.ok ? 'read' : 'unreadable',
    entries,
    get: (key) => entries.get(key)?.value,
    extras,
    hasMarks: result?.ok === true && result.entries.some(({ stale }) => stale),
    shape: result?.ok ? result.shape : undefined,
    findings: !result ? [] : result.ok ? result.findings : [result.finding],
  };
}

/** The keys that two versions of a file do not have alike. */
export function editedKeys(one: Contents, other: Contents): string[] {
  const keys = [];
  for (const { key, value, stale } of one.entries.values()) {
    const entry = other.entries.get(key);
    if (entry?.value !== value || entry.stale !== stale) keys.push(key);
  }
  for (const key of other.entries.keys()) if (!one.entries.has(key)) keys.push(key);
  return keys;
}

/** Every source file, in the layout's order. Unless it `learns` placeholders, no translation is read for them. */
export function readSources(project: ProjectFiles, { learns } = { learns: true }): SourceCatalog[] {
  const { config, layout } = project;
  return config.files.flatMap((set, position) => {
    const files = layout.families
      .filter((fileGroup) => fileGroup.set === position)
      .map((fileGroup) => ({
        fileGroup,
        ...readSourceFile(project, fileGroup),
      }));
    return indexSet(set, files, ({ fileGroup, shape }, locale) => {
      if (!learns) return undefined;
      const target = readContents(project, placeIn(fileGroup, fileGroup.targets[locale] ?? '', locale), shape);
      return target.state === 'absent' ? undefined : target.get;
    });
  });
}

function readPair(project: ProjectFiles, source: SourceCatalog, locale: string): Pair | undefined {
  const path = source.fileGroup.targets[locale];
  if (path === undefined) return undefined;
  return {
    source,
    target: readContents(project, placeIn(source.fileGroup, path, locale), source.shape, source.entries),
  };
}

const isMerged = ({ fileGroup }: SourceCatalog) => mergesFiles(fileGroup);

function withSiblings(pairs: readonly Pair[], sources: readonly SourceCatalog[]): Pair[] {
  const merged = sources.filter(isMerged);
  const extras = pairs.flatMap(({ source, target }) =>
    isMerged(source) ? target.extras.filter(({ key }) => !source.index.unitOf(key)) : [],
  );
  const strays = new Map(extras.map(({ key, value }) => [key, value]));
  if (strays.size === 0) return [...pairs];
  return pairs.map((pair) => {
    if (!isMerged(pair.source)) return pair;
    const isInSibling = (unit: Unit) => isTranslated(unit, pair.target.locale, (key) => strays.get(key));
    return { ...pair, isInSibling, siblingSource: (key) => merged.find(({ index }) => index.unitOf(key)) };
  });
}

/**
 * One locale's files for `sources`, which are some or `all` of the project's. Reading a locale at a time keeps memory
 * flat however many there are.
 */
export function readLocale(
  project: ProjectFiles,
  sources: readonly SourceCatalog[],
  locale: string,
  all = sources,
): Pair[] {
  const pairs = withSiblings(
    sources.flatMap((source) => readPair(project, source, locale) ?? []),
    all,
  );
  const parent = project.config.overlays?.[locale];
  if (!parent) return pairs;
  const parents = oncePer(() => new Map(readLocale(project, sources, parent, all).map((pair) => [pair.source, pair])));
  return pairs.map((pair) => ({
    ...pair,
    isInherited(unit) {
      const inherited = parents(pairs).get(pair.source);
      return inherited ? isCovered(inherited, unit) : parent === project.config.source;
    },
  }));
}

/** The same for any locale. The source locale's files are their own translations. */
export const pairsOf = (project: ProjectFiles, sources: readonly SourceCatalog[], locale: string): Pair[] =>
  locale === project.config.source
    ? sources.map((source) => ({ source, target: source }))
    : readLocale(project, sources, locale);

/** Whether the app finds a translation of the unit for the pair's locale. */
export const isCovered = ({ target, isInSibling, isInherited }: Pair, unit: Unit): boolean =>
  isTranslated(unit, target.locale, target.get) || isInSibling?.(unit) === true || isInherited?.(unit) === true;
