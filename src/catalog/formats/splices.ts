export interface Range {
  start: number;
  end: number;
}

/** An edited text, and the ranges of it that changed, in order. `replaced` has the same ranges of the old text. */
export type SplicedText = { text: string; changes: Range[]; replaced?: Range[] };

/** Replacements in a text, collected in any order and made in one pass. */
export class Splices {
  private readonly list: (Range & { insert: string })[] = [];

  constructor(readonly text: string) {}

  replace(start: number, end: number, insert: string): void {
    if (this.text.slice(start, end) !== insert) this.list.push({ start, end, insert });
  }

  /** Insertions at one offset keep their order. */
  insert(at: number, text: string): void {
    this.replace(at, at, text);
  }

  remove(start: number, end: number): void {
    this.replace(start, end, '');
  }

  apply(): SplicedText {
    let text = '';
    let at = 0;
    const changes: Range[] = [];
    const replaced: Range[] = [];
    for (const { start, end, insert } of this.list.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      text += this.text.slice(at, start) + insert;
      changes.push({ start: text.length - insert.length, end: text.length });
      replaced.push({ start: Math.max(at, start), end: Math.max(at, end) });
      at = Math.max(at, end);
    }
    return { text: text + this.text.slice(at), changes, replaced };
  }
}
