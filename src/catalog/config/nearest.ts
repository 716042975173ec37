function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min((row[j] ?? 0) + (a[i] === b[j] ? 0 : 1), (row[j + 1] ?? 0) + 1, (next[j] ?? 0) + 1));
    }
    row = next;
  }
  return row[b.length] ?? 0;
}

/** The name that `typed` most resembles. One that holds it, or that it holds, comes first: `sourceLocale` is `source`. */
export function nearest(typed: string, names: readonly string[]): string | undefined {
  const text = typed.slice(0, 100).toLowerCase();
  const score = (name: string) => {
    const related = text.length > 2 && (text.includes(name) || name.startsWith(text));
    return Math.min(distance(text, name), related ? 1.5 : Number.POSITIVE_INFINITY);
  };
  return names.toSorted((a, b) => score(a.toLowerCase()) - score(b.toLowerCase()))[0];
}
