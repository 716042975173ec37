import type { Config, Layout } from '../../catalog/config/types.ts';
import type { Finding } from '../../catalog/finding.ts';
import type { Entry, FileShape } from '../../catalog/formats/types.ts';
import type { Conventions, SyntaxName } from '../../catalog/messages/types.ts';

/** What a branch fed an environment at the last pass. */
export interface EnvironmentState {
  environment: string;
  branch: string;
  commit: string;
  config: Config;
  layout: Layout;
  /** Identifies the config and the rules that the files were judged by. When it changes, all are read again. */
  rules: string;
  /** Changes whenever a `SourceFile` does. */
  sourcesVersion: string;
  errors: Finding[];
  held: { file: string; keys: number }[];
}

/** A locale file as last seen. */
export interface FileState {
  environment: string;
  path: string;
  locale: string;
  chunk: string;
  /** Null when the file is gone but its keys are not. */
  blob: string | null;
  errors: Finding[];
  /** Keys whose removal awaits confirmation. */
  held: string[];
}

/** A source file as last read whole. It outlives a broken commit and a force-push. */
export interface SourceFile {
  environment: string;
  path: string;
  locale: string;
  chunk: string;
  prefix: string;
  syntax: SyntaxName;
  shape: FileShape & { conventions?: Conventions };
  entries: Entry[];
  /** Units added or changed since the first pass. The others' gaps are backfill. */
  fresh: string[];
  /** Keys that Git dropped, kept in `entries` until their removal is confirmed. */
  held: string[];
}
