/** A copy of some JSON with each string replaced. */
export function mapStrings<Json>(json: Json, replace: (text: string) => string): Json {
  if (typeof json === 'string') return replace(json) as Json;
  if (Array.isArray(json)) return json.map((item) => mapStrings(item, replace)) as Json;
  if (typeof json !== 'object' || json === null) return json;
  return Object.fromEntries(Object.entries(json).map(([key, value]) => [key, mapStrings(value, replace)])) as Json;
}

export const stringsIn = (json: unknown): string[] =>
  typeof json === 'string' ? [json] : Object.values(json ?? {}).flatMap(stringsIn);
