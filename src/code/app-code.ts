import type { Encoding } from '../catalog/formats/encoding.ts';
import type { CodeFile } from './syntax/file.ts';

export interface AppFile extends CodeFile {
  encoding: Encoding;
}

/** An application's source files. Paths start from the config's folder or, with no config, from the working folder. */
export interface AppCode {
  /** The working folder. */
  folder: string;
  paths: readonly string[];
  /** The files that `read` or `noteFault` could not read, or only in part. */
  unread: { file: string; line: number; message: string }[];
  /** The paths that these files, folders or globs name, or else those in the working folder. */
  select(given: readonly string[] | undefined): string[];
  /** Undefined for a link, and for a file that cannot be read. */
  read(path: string): AppFile | undefined;
  /** Adds the file to `unread` if it has a syntax error. */
  noteFault(file: CodeFile & { fault?: number }): void;
}

/** What `scan` and `codemod` are asked to work on. */
export interface CodeSelection {
  files?: string[];
  keyPrefix?: string;
}

export const isUnder = (folder: string, path: string): boolean =>
  folder === '' || path === folder || path.startsWith(`${folder}/`);
