import colors from 'picocolors';
import stringWidth from 'string-width';
import { UserError } from '../../catalog/errors.ts';
import { allPages, type Page } from '../../operations/pages.ts';
import type { CommandResult } from '../command.ts';
import { excerpt, formatCount, paragraphs } from '../text.ts';
import type { ListOptions } from './define.ts';

const CELL_LENGTH = 200;
const VALUE_LENGTH = 60;

export type Columns<Row> = Record<string, (row: Row) => string>;

export function aligned(lines: readonly (readonly string[])[]): string[] {
  const cells = lines.map((line) => line.map((cell) => excerpt(cell, CELL_LENGTH)));
  const widths: number[] = [];
  for (const line of cells) {
    for (const [at, cell] of line.entries()) widths[at] = Math.max(widths[at] ?? 0, stringWidth(cell));
  }
  const pad = (cell: string, at: number) => cell + ' '.repeat((widths[at] ?? 0) - stringWidth(cell));
  return cells.map((line) => line.map(pad).join('  ').trimEnd());
}

/** A column that is empty in every row is left out. */
export function table<Row>(rows: readonly Row[], columns: Columns<Row>): string {
  const used = Object.entries(columns).filter(([, cell]) => rows.some((row) => cell(row) !== ''));
  const [head = '', ...body] = aligned([
    used.map(([title]) => title.toUpperCase()),
    ...rows.map((row) => used.map(([, cell]) => cell(row))),
  ]);
  return rows.length > 0 ? [colors.dim(head), ...body].join('\n') : '';
}

/** A string's value in a cell, where absence and emptiness have to show. */
export const valueCell = (value: string | null): string =>
  value === null ? '(none)' : value === '' ? '(empty)' : excerpt(value, VALUE_LENGTH);

export const shortTime = (time: string | null): string => (time ? `${time.slice(0, 16).replace('T', ' ')}Z` : '');

export const shortCommit = (commit: string | null): string => commit?.slice(0, 7) ?? '';

/** The outcome of a change that one line can tell. */
export const oneLine = (json: unknown, line: string): CommandResult => ({ json, text: () => excerpt(line, 1000) });

async function fetchList<Row>({ all, ...paging }: ListOptions, fetch: FetchPage<Row>): Promise<Page<Row>> {
  if (!all) return fetch(paging);
  if (paging.page !== undefined) throw new UserError('invalid_input', 'Give --all or --page, not both.');
  const data = await allPages(fetch);
  return { data, meta: { total: data.length, page: 1, perPage: data.length, hasMore: false } };
}

type FetchPage<Row> = (paging: { page?: number; perPage?: number }) => Promise<Page<Row>>;

export async function listPage<Row>(
  { page, perPage, all }: ListOptions,
  fetch: FetchPage<Row>,
  none: string,
  columns: Columns<Row>,
): Promise<CommandResult> {
  const json = await fetchList({ page, perPage, all }, fetch);
  const { data, meta } = json;
  const more = `${formatCount(data.length)} of ${formatCount(meta.total)}. See more with --page ${meta.page + 1}, or --all.`;
  const empty = meta.total > 0 ? `Page ${meta.page} is past the end of ${formatCount(meta.total)} items.` : none;
  return { json, text: () => paragraphs(table(data, columns) || empty, meta.hasMore ? colors.dim(more) : '') };
}
