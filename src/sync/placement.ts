import { placeOf } from '../catalog/place.ts';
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
 * a parent, the sheet must have all of the profile's keys.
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
    const other = key?.value == null ? collision(name) : undefined;
    if (other === undefined) return { chunk: fileGroup.chunk, place: placeOf(path.split('.')) };
    return {
      error: `"${name}" and "${other}" cannot both be texts in a nested file. Rename one, or delete "${other}".`,
    };
  };
}
