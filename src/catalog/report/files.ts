import type { SourceFileGroup } from '../config/types.ts';
import { UserError } from '../errors.ts';
import type { Finding } from '../finding.ts';
import { fileError, readLocaleFile } from '../formats/read.ts';
import { formatOf } from '../formats/table.ts';
import type { Entry, FilePlace, FileShape, ReadResult } from '../formats/types.ts';
import { detectSyntax } from '../messages/detect.ts';
import type { Lookup, SourceIndex, SyntaxName } from '../messages/types.ts';
import { indexSource } from '../messages/units.ts';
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
  shape?: FileShape;
  findings: readonly Finding[];
}

export interface SourceCatalog extends Contents {
  fileGroup: SourceFileGroup;
  syntax: SyntaxName;
  index: SourceIndex;
}

/** A source file and one of its translations. */
export interface Pair {
  source: SourceCatalog;
  target: Contents;
}

type Reader = Pick<ProjectFiles, 'readFile' | 'limits'>;

function read({ readFile, limits }: Reader, place: FilePlace, shape?: FileShape): ReadResult | undefined {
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
  const result = read(project, place, shape);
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
    shape: result?.ok ? result.shape : undefined,
    findings: !result ? [] : result.ok ? result.findings : [result.finding],
  };
}

export function syntaxOf(sources: readonly Contents[], hints?: { hasVueI18n: boolean }): SyntaxName {
  const files = sources.flatMap(({ path, entries, shape }) =>
    shape ? { path, entries: [...entries.values()], shape } : [],
  );
  return formatOf(sources[0]?.path ?? '')?.syntax ?? detectSyntax(files, hints);
}

/** Every source file, in the layout's order. */
export function readSources(project: ProjectFiles): SourceCatalog[] {
  const { config, layout } = project;
  return config.files.flatMap((set, position) => {
    const files = layout.families
      .filter((fileGroup) => fileGroup.set === position)
      .map((fileGroup) => ({
        fileGroup,
        ...readContents(project, { path: fileGroup.source, locale: config.source, prefix: fileGroup.prefix }),
      }));
    const syntax = set.syntax ?? syntaxOf(files);
    return files.map((file) => ({ ...file, syntax, index: indexSource([...file.entries.values()], syntax) }));
  });
}

/** One locale's files. Reading a locale at a time keeps memory flat however many there are. */
export function readLocale(project: ProjectFiles, sources: readonly SourceCatalog[], locale: string): Pair[] {
  return sources.flatMap((source) => {
    const { targets, prefix } = source.fileGroup;
    const path = targets[locale];
    if (path === undefined) return [];
    return { source, target: readContents(project, { path, locale, prefix }, source.shape, source.entries) };
  });
}
