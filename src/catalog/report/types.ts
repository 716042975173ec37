import type { Config, Layout } from '../config/types.ts';
import type { Finding } from '../finding.ts';
import type { FilePlace, FileShape, ReadResult } from '../formats/types.ts';
import type { Limits } from '../limits.ts';

/** Undefined when there is no such file. A `UserError` that it throws becomes a finding about that file. */
export type ReadFile = (path: string) => Uint8Array | undefined;

/** A project's locale files at one moment: a work tree, or a commit. */
export interface ProjectFiles {
  config: Config;
  layout: Layout;
  limits: Limits;
  readFile: ReadFile;
  /** Gives what `parse` does, or what it gave for the same bytes, place and shape before. */
  recall?(place: FilePlace, shape: FileShape | undefined, parse: () => ReadResult | undefined): ReadResult | undefined;
}

/** The files that a change starts from. */
export interface BaseFiles extends ProjectFiles {
  /** Paths that are known to hold the same bytes after the change, which saves comparing them. */
  unchanged?: ReadonlySet<string>;
}

/** By the target's `fileId` and then unit id, the `Unit.text` that a stale translation was made for. */
export type StaleUnits = ReadonlyMap<string, ReadonlyMap<string, string>>;

/** Counted in units. `translated` and `missing` add up to `total`; the stale ones are among the translated. */
export interface Coverage {
  total: number;
  translated: number;
  missing: number;
  stale: number;
}

export interface Report {
  /** By file, then by line. */
  findings: Finding[];
  locales: Record<string, Coverage>;
}
