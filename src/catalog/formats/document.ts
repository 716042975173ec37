import type { Limits } from '../limits.ts';
import { decodeText, type Encoding } from './encoding.ts';
import { collectStrings, type Strings } from './entries.ts';
import { FileFault, faultAt, tooLarge } from './fault.ts';
import { parseJson } from './json/parse.ts';
import { findShape } from './shape.ts';
import type { Member, Tree } from './tree.ts';
import type { FileShape, LocaleFile } from './types.ts';
import { parseYaml } from './yaml/parse.ts';

/** A file with its strings and their places. */
export interface Document extends Tree, Strings {
  shape: FileShape;
  body: Member | undefined;
}

const CONFLICT = /^<{7}(?: .*)?$/m;

export function formatOf(path: string): Tree['format'] {
  if (/\.jsonc?$/i.test(path)) return 'json';
  if (/\.ya?ml$/i.test(path)) return 'yaml';
  throw new FileFault(1, 'Only JSON and YAML files are read. The name must end in .json, .jsonc, .yml or .yaml.');
}

/** Throws a `FileFault` for bytes that are no text. */
export function decodeFile(bytes: Uint8Array, limits: Limits): { text: string; encoding: Encoding } {
  if (bytes.length > limits.fileBytes) throw new FileFault(1, tooLarge(bytes.length, limits));
  const decoded = decodeText(bytes);
  if (!decoded.ok) throw new FileFault(decoded.line, decoded.message);
  return decoded;
}

/** What Git leaves in a file would otherwise be reported as a puzzling syntax error, or pass as YAML. */
function refuseGitLeftovers(text: string): void {
  if (text.startsWith('version https://git-lfs.')) {
    const fix = 'Take locale files out of LFS in .gitattributes, and commit their contents.';
    throw new FileFault(1, `The file is a Git LFS pointer, not the strings themselves. ${fix}`);
  }
  const marker = text.includes('<<<<<<<') && CONFLICT.exec(text);
  if (marker) throw faultAt(text, marker.index, 'The file holds merge-conflict markers. Resolve the conflict.');
}

/** Throws a `FileFault` for text that cannot be read. */
export function parseDocument(
  text: string,
  file: Omit<LocaleFile, 'bytes'>,
  shape: FileShape | undefined,
  limits: Limits,
): Document {
  refuseGitLeftovers(text);
  const tree = formatOf(file.path) === 'json' ? parseJson(text, limits) : parseYaml(text, limits);
  const found = findShape(tree, file, shape);
  return { ...tree, ...found, ...collectStrings(tree, found, file, limits) };
}
