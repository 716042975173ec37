import type { Segment } from '../catalog/formats/types.ts';
import { DEFAULT_LIMITS } from '../catalog/limits.ts';
import { placeOf, segmentsAt } from '../catalog/place.ts';
import type { EnvironmentState, Key, SourceFile } from '../store/records.ts';
import { fileGroupByName } from './environment.ts';
import { type Sources, segmentsIn } from './sources.ts';
import type { ProfileKeys } from './work/profile-keys.ts';

export type Placement = Pick<Key, 'chunk' | 'place'> | { error: string };

const MOST_CHUNKS_LISTED = 40;

function* parentsOf(key: string): Generator<string> {
  for (let end = key.indexOf('.'); end > 0; end = key.indexOf('.', end + 1)) yield key.slice(0, end);
}

const isFlat = ({ entries, shape }: SourceFile) =>
  shape.layout !== 'tree' ||
  shape.textField !== undefined ||
  (entries.every(({ segments }) => segments.length === 1) &&
    entries.some(({ segments }) => `${segments[0]}`.includes('.')));

function noFile({ layout }: EnvironmentState, key: string, chunk: string | undefined): string {
  const own = layout.families.filter((fileGroup) => chunk === undefined || fileGroup.chunk === chunk);
  const list = (names: string[]) => [...new Set(names)].slice(0, MOST_CHUNKS_LISTED).join(', ');
  if (own.length > 0)
    return `No file can hold "${key}". Start it with one of: ${list(own.map(({ prefix }) => prefix))}`;
  return `The chunk "${chunk}" has no file. These have: ${list(layout.families.map((fileGroup) => fileGroup.chunk))}.`;
}

/**
 * Decides where keys go in a profile that Git feeds. To see whether a new name collides with another, as a text and
 * a parent, `profileKeys` must have all of the profile's keys.
 */
export function placer(envState: EnvironmentState, sources: Sources, profileKeys: ProfileKeys) {
  let children: Map<string, string> | undefined;
  const isText = (name: string) => {
    const key = profileKeys.get(name);
    return key ? key.value !== null : sources.find(name)?.unit.entries.some((entry) => entry.key === name);
  };

  function collision(name: string): string | undefined {
    if (!children) {
      children = new Map();
      const names = [...sources.files.flatMap((file) => file.entries), ...profileKeys.keys()].map(({ key }) => key);
      for (const key of names.filter(isText)) for (const parent of parentsOf(key)) children.set(parent, key);
    }
    const other = [...parentsOf(name)].find(isText) ?? children.get(name);
    if (other === undefined) for (const parent of parentsOf(name)) children.set(parent, name);
    return other;
  }

  let lists: Map<string, number> | undefined;
  /** The number of items in each list that the source or the profile has, by the list's key. */
  function listLengths(): Map<string, number> {
    if (lists) return lists;
    const lengths = new Map<string, number>();
    const own = [...profileKeys.keys()].flatMap(({ key, place, value }) =>
      value === null ? [] : { key, segments: segmentsAt(key, place) },
    );
    for (const { key, segments } of [...sources.files.flatMap((file) => file.entries), ...own]) {
      for (const [at, index] of segments.entries()) {
        if (typeof index !== 'number') continue;
        const list = key.slice(0, -segments.slice(at).join('.').length - 1);
        lengths.set(list, Math.max(lengths.get(list) ?? 0, index + 1));
      }
    }
    lists = lengths;
    return lengths;
  }

  /** A new key's segments in a nested file, or why it has none: a list holds only numbered items, with no gaps. */
  function nestedPath(prefix: string, path: string): Segment[] | string {
    const parts = path.split('.');
    if (parts.length > DEFAULT_LIMITS.depth) return `it has more than ${DEFAULT_LIMITS.depth} levels. Use fewer dots`;
    if (parts[0] === '$schema') return "$schema names the file's schema. Choose another name";
    const lengths = listLengths();
    const segments: Segment[] = [];
    for (const part of parts) {
      const list = prefix + segments.join('.');
      const length = lengths.get(list);
      if (length !== undefined && !(/^(?:0|[1-9]\d*)$/.test(part) && Number(part) <= length)) {
        return `"${list}" is a list of ${length}, counted from 0. Its next item is "${list}.${length}"`;
      }
      if (length === Number(part)) lengths.set(list, length + 1);
      segments.push(length === undefined ? part : Number(part));
    }
    return segments;
  }

  return (name: string, chunk: string | undefined, sourceChunk?: string): Placement => {
    const key = profileKeys.get(name);
    const located = sources.find(name);
    const segments = located && segmentsIn(located.unit, name);
    const fixed = key?.file ? key : located && { chunk: located.file.chunk, place: placeOf(segments ?? [name]) };
    if (fixed) {
      if (chunk === undefined || chunk === fixed.chunk) return { chunk: fixed.chunk, place: fixed.place };
      return {
        error: `"${name}" is in the chunk "${fixed.chunk}" in Git. Leave the chunk out, or move the key in Git.`,
      };
    }
    const wanted = chunk ?? key?.chunk ?? sourceChunk;
    const fileGroup = fileGroupByName(envState, name, wanted);
    if (!fileGroup || name === fileGroup.prefix) return { error: noFile(envState, name, wanted) };
    const path = name.slice(fileGroup.prefix.length);
    const file = sources.file(fileGroup.source);
    if ((file && isFlat(file)) || /\s/.test(path)) return { chunk: fileGroup.chunk, place: placeOf([path]) };
    if (key?.value != null)
      return { chunk: fileGroup.chunk, place: key.chunk === fileGroup.chunk ? key.place : placeOf(path.split('.')) };
    const nested = nestedPath(fileGroup.prefix, path);
    if (typeof nested === 'string') return { error: `No file can hold "${name}": ${nested}.` };
    const other = collision(name);
    if (other === undefined) return { chunk: fileGroup.chunk, place: placeOf(nested) };
    return {
      error: `"${name}" and "${other}" cannot both be texts in a nested file. Rename one, or delete "${other}".`,
    };
  };
}
