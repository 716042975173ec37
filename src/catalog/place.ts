import type { Segment } from './formats/types.ts';

/**
 * A key's segments, stored as their lengths (negative for an array position), since the key already holds their text.
 * What the lengths leave over at the key's start is the prefix.
 */
export type Place = string;

export function placeOf(segments: readonly Segment[]): Place {
  let place = '';
  for (const segment of segments) {
    place += `${place && ','}${typeof segment === 'number' ? -String(segment).length : segment.length}`;
  }
  return place;
}

export function segmentsAt(key: string, place: Place | null): Segment[] {
  if (place === null) return key.split('.');
  const segments: Segment[] = [];
  let end = key.length;
  for (const length of place.split(',').map(Number).reverse()) {
    const text = key.slice(end - Math.abs(length), end);
    segments.unshift(length < 0 ? Number(text) : text);
    end -= Math.abs(length) + 1;
  }
  return segments;
}
