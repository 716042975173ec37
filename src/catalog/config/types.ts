import type { FindingCode, Severity } from '../finding.ts';
import type { SyntaxName } from '../messages/types.ts';

export interface FileSet {
  path: string;
  syntax?: SyntaxName;
  chunk?: string;
  prefix?: string;
  exclude: string[];
}

export type GlossaryTerm =
  { term: string; policy: 'keep' } | { term: string; policy: 'translate_as'; translations: Record<string, string> };

/** `localeops.yml` with its defaults filled in and its locales in canonical spelling. Stored as JSON. */
export interface Config {
  source: string;
  locales?: string[];
  files: FileSet[];
  aliases: Record<string, string>;
  /** Branch to environment. */
  environments?: Record<string, string>;
  ignore: string[];
  translate: {
    provider?: 'anthropic' | 'pseudo' | 'none';
    model: string;
    instructions?: string;
    limit: number;
    backfill: number;
    glossary: GlossaryTerm[];
  };
  checks: Partial<Record<FindingCode, Severity | 'off'>>;
  placeholders: string[];
  publish: 'allow-hotfix' | 'merge-only';
  previews: boolean;
}

/** A source file and its translations. */
export interface SourceFileGroup {
  /** The position of its file set in `Config.files`. */
  set: number;
  chunk: string;
  prefix: string;
  /** The source file's path. The file is absent when only targets have this chunk. */
  source: string;
  /** Each target locale's path, whether or not the file exists yet. */
  targets: Record<string, string>;
}

/** What a config means for one list of paths. */
export interface Layout {
  /** The target locales: canonical, sorted, without the source. */
  locales: string[];
  families: SourceFileGroup[];
}
