import type { Limits } from '../../limits.ts';
import { decodeFile, parseDocument } from '../document.ts';
import type { Encoding } from '../encoding.ts';
import { FileFault } from '../fault.ts';
import type { LocaleFile, Segment } from '../types.ts';
import { EditableTree } from './editable-tree.ts';
import type { Side } from './naming.ts';
import { observeStyle, type Style } from './style.ts';

/** A source file as the model for edits. Its tree is never changed. */
export interface SourceTemplate extends Side {
  entries: Map<string, { segments: readonly Segment[]; order: number }>;
  encoding: Encoding;
  style: Partial<Style>;
}

/** A pass edits every locale against the same source, so it is parsed once for as long as its bytes are held. */
const parsed = new WeakMap<Uint8Array, { id: string; source: SourceTemplate }>();

/** Undefined for a source that cannot be read, which is reported where it is read. */
export function openSource(file: LocaleFile, limits: Limits): SourceTemplate | undefined {
  try {
    const { text, encoding } = decodeFile(file.bytes, limits);
    const id = JSON.stringify([file.path, file.locale, file.prefix, limits.depth]);
    const known = parsed.get(file.bytes);
    if (known?.id === id && known.source.document.text === text) return known.source;
    const document = parseDocument(text, file, undefined, limits);
    const entries = new Map(document.entries.map(({ key, segments }, order) => [key, { segments, order }]));
    const source = { document, editable: new EditableTree(), entries, encoding, style: observeStyle(document) };
    parsed.set(file.bytes, { id, source });
    return source;
  } catch (error) {
    if (error instanceof FileFault) return undefined;
    throw error;
  }
}
