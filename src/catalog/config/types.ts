import type { WrittenConfig } from './schema.ts';

export type FileSet = WrittenConfig['files'][number];

export type GlossaryTerm =
  { term: string; policy: 'keep' } | { term: string; policy: 'translate_as'; translations: Record<string, string> };

/** `localeops.yml` with its defaults filled in and its locales in canonical spelling. Stored as JSON. */
export interface Config extends Omit<WrittenConfig, 'translate'> {
  translate: Omit<WrittenConfig['translate'], 'glossary'> & { glossary: GlossaryTerm[] };
}

/** A source file and its translations. */
export interface SourceFileGroup {
  /** The position of its file set in `Config.files`. */
  set: number;
  chunk: string;
  prefix: string;
  /** The set's `library`, which says how its files are read. */
  library?: string;
  /** Each key is its own source text, unless the source file gives it another. */
  keysAreText?: true;
  /** The source file's path. The file is absent when only targets have this chunk. */
  source: string;
  /** The path of each of its set's target locales, whether or not the file exists yet. It may be the source's. */
  targets: Record<string, string>;
}

/** What a config means for one list of paths. */
export interface Layout {
  /** The target locales: canonical, sorted, without the source. */
  locales: string[];
  families: SourceFileGroup[];
}
