import { printable } from '../catalog/report/printable.ts';
import { counted, percentage } from '../catalog/wording.ts';

/** GitHub's limit on a body or a check's summary is a little higher, and counts bytes. */
export const MAX_BODY_BYTES = 60_000;

const WORD_JOINER = '\u2060';

/** A body can become a squash commit's message, where even code mentions people and closes issues. */
const ACTIVE = /@(?=\w)|#(?=\d)|\bgh-(?=\d)|\/(?:issues|pull)\/(?=\d)|\\(?=\|)/gi;

function inert(text: string, most: number): string {
  const characters = [...text.slice(0, most * 2 + 1)];
  const cut = characters.length > most ? `${characters.slice(0, most).join('')}…` : text;
  return printable(cut).replace(ACTIVE, `$&${WORD_JOINER}`);
}

/** Users' text as one line of code, of at most `most` characters. */
export function code(text: string, most = 300): string {
  if (text === '') return '_empty_';
  const shown = inert(text, most);
  const fence = '`'.repeat(Math.max(0, ...(shown.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  const pad = /^[` ]|[` ]$/.test(shown) ? ' ' : '';
  return `${fence}${pad}${shown}${pad}${fence}`;
}

/** The same, or a dash where there is no value. */
export const codeOrDash = (text: string | null | undefined): string => (typeof text === 'string' ? code(text) : '—');

/** A sentence that may quote users' text, as one line in which nothing is markup. */
export function prose(text: string, most = 500): string {
  return inert(text, most)
    .replace(/[\\`*_[\]<>&~$#]/g, '\\$&')
    .replace(/:(?=\S)|\bwww(?=\.)/gi, `$&${WORD_JOINER}`);
}

/** With a decimal, so that a few new strings show as progress. */
export const percent = (count: number, total: number): string => percentage(count, total, 1);

/** A table under a heading. Its cells are Markdown already. */
export interface Section {
  heading: string;
  columns: readonly string[];
  rows: readonly (readonly string[])[];
  /** Shown closed, under its heading, which must then be plain text. */
  folded?: boolean;
  /** The most bytes that it may take from the sections after it. */
  most?: number;
}

const row = (cells: readonly string[]) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`;

export const moreRows = (rows: number): string => `And ${counted(rows, 'more row')}.`;

/** The opening, as many rows as fit in a body, a note from `rest` on those that do not, and the closing. */
export function fitted(
  opening: string,
  sections: readonly Section[],
  rest: (rows: number) => string,
  closing = '',
): string {
  let room = MAX_BODY_BYTES - Buffer.byteLength(`${opening}${rest(Number.MAX_SAFE_INTEGER)}${closing}`) - 8;
  let left = 0;
  const parts = [`${opening}\n\n`];
  for (const { heading, columns, rows, folded, most = room } of sections) {
    const title = folded ? `<details><summary>${heading}</summary>` : `### ${heading}`;
    const end = folded ? '\n</details>\n\n' : '\n';
    let text = `${title}\n\n${row(columns)}${row(columns.map(() => '---'))}`;
    let size = Buffer.byteLength(text + end);
    let shown = 0;
    for (const cells of rows) {
      const line = row(cells);
      if (size + Buffer.byteLength(line) > Math.min(room, most)) break;
      text += line;
      size += Buffer.byteLength(line);
      shown++;
    }
    left += rows.length - shown;
    if (shown === 0) continue;
    parts.push(text + end);
    room -= size;
  }
  return [...parts, left > 0 ? `${rest(left)}\n\n` : '', closing].join('').trimEnd();
}
