import type { Span } from '../syntax/node.ts';

/** A stretch of the file, with the edits inside it applied. */
export type Slice = (span: Span) => string;

/** Edits may nest. An inner edit takes effect only if the outer one's text includes a `Slice` that covers it. */
export interface Edit extends Span {
  text: string | ((slice: Slice) => string);
}

export const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text });

export function applyEdits(file: string, edits: readonly Edit[]): string {
  const width = ({ start, end }: Span) => (end === start ? Number.MAX_SAFE_INTEGER : end - start);
  const sorted = edits.toSorted((a, b) => a.start - b.start || width(b) - width(a));
  function render({ start, end }: Span, candidates: readonly Edit[]): string {
    let [text, at] = ['', start];
    for (const [index, edit] of candidates.entries()) {
      if (edit.start < at || edit.end > end) continue;
      const own =
        typeof edit.text === 'string' ? edit.text : edit.text((span) => render(span, candidates.slice(index + 1)));
      text += file.slice(at, edit.start) + own;
      at = edit.end;
    }
    return text + file.slice(at, end);
  }
  return render({ start: 0, end: file.length }, sorted);
}
