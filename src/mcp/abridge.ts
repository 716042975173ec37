/** An answer is sent twice, as text and as structured content. */
const BUDGET_BYTES = 9000;
const LIST_LENGTHS = [100, 50, 20, 10, 5];
const SHORTEST = 3;

/** The lists that a caller pages through. Shortening one would make the next page skip items. */
const PAGED = ['data', 'items', 'keys', 'findings', 'missing', 'stale', 'item.entries'];

/** A gap's references, the most useful first. They give way before any other list. */
const REFERENCES = 'data[].references';

type Answer = Record<string, unknown>;

function shorten(answer: Answer, length: number, kept: readonly string[], references: number) {
  const omitted = new Map<string, number>();
  const fields = (value: object, path: string): Answer =>
    Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, walk(inner, path + name)]));
  function walk(value: unknown, path: string): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (!Array.isArray(value)) return fields(value, `${path}.`);
    const shown = kept.includes(path)
      ? value
      : value.slice(0, path === REFERENCES ? Math.min(references, length) : length);
    if (shown.length < value.length) omitted.set(path, (omitted.get(path) ?? 0) + value.length - shown.length);
    return shown.map((item) => walk(item, `${path}[]`));
  }
  return { answer: fields(answer, ''), omitted };
}

const fits = (answer: Answer) => Buffer.byteLength(JSON.stringify(answer)) <= BUDGET_BYTES;

/** Shortens the unpaged lists of a long answer, and says by how much. It never cuts a text. */
export function abridge(whole: Answer, isPaged: boolean): { answer: Answer; note?: string } {
  if (fits(whole)) return { answer: whole };
  const cutTo = (length: number) => shorten(whole, length, isPaged ? PAGED : [], 1);
  const { answer, omitted } = cutTo(LIST_LENGTHS.find((length) => fits(cutTo(length).answer)) ?? SHORTEST);
  const cuts = [...omitted].map(([path, count]) => `${count} more of ${path}`);
  return { answer, note: cuts.length > 0 ? `Left out to keep this short: ${cuts.join(', ')}.` : undefined };
}
