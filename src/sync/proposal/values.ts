import type { ReadResult } from '../../catalog/formats/types.ts';

export type Values = ReadonlyMap<string, string>;

/** A file that stands in the way of working on the proposal. */
export class UnreadableFile extends Error {}

export function valuesOf(result: ReadResult, where: string): Values {
  if (!result.ok) {
    const { file, line, message } = result.finding;
    throw new UnreadableFile(`${file}:${line} cannot be read ${where}, so the proposal is left as it is. ${message}`);
  }
  return new Map(result.entries.map(({ key, value }) => [key, value]));
}

export function differingKeys(a: Values, b: Values): string[] {
  return [...new Set([...a.keys(), ...b.keys()])].filter((key) => a.get(key) !== b.get(key));
}
