import colors from 'picocolors';
import type { Coverage } from '../../catalog/report/types.ts';
import { number } from '../text.ts';

const BAR_WIDTH = 20;

/** Rounded down, so that only a complete locale shows as full. */
const share = ({ translated, total }: Pick<Coverage, 'translated' | 'total'>, whole: number) =>
  total === 0 ? whole : Math.floor((translated * whole) / total);

export const percentage = (coverage: Pick<Coverage, 'translated' | 'total'>): string => `${share(coverage, 100)}%`;

function bar(coverage: Coverage): string {
  const filled = share(coverage, BAR_WIDTH);
  const paint = filled >= BAR_WIDTH * 0.9 ? colors.green : filled >= BAR_WIDTH / 2 ? colors.yellow : colors.red;
  return paint('█'.repeat(filled)) + colors.dim('░'.repeat(BAR_WIDTH - filled));
}

export function renderCoverage(locales: Record<string, Coverage>): string {
  const rows = Object.entries(locales);
  const nameWidth = Math.max(...rows.map(([locale]) => locale.length));
  const countWidth = Math.max(...rows.map(([, { total }]) => number(total).length));
  const count = (value: number) => number(value).padStart(countWidth);
  return rows
    .map(([locale, coverage]) =>
      [
        locale.padEnd(nameWidth),
        bar(coverage),
        percentage(coverage).padStart(4),
        `${count(coverage.translated)}/${number(coverage.total)}`,
        coverage.missing ? `${count(coverage.missing)} missing` : '',
        coverage.stale ? colors.yellow(`${count(coverage.stale)} stale`) : '',
      ]
        .filter(Boolean)
        .join('  '),
    )
    .join('\n');
}

export function coverageTotals(locales: Record<string, Coverage>): string {
  const all = Object.values(locales);
  const sum = (field: keyof Coverage) => all.reduce((total, coverage) => total + coverage[field], 0);
  const complete = all.filter(({ missing }) => missing === 0).length;
  const overall = percentage({ translated: sum('translated'), total: sum('total') });
  const gaps = `${number(sum('missing'))} missing, ${number(sum('stale'))} stale`;
  return `${complete} of ${all.length} target ${all.length === 1 ? 'locale' : 'locales'} complete; ${overall} translated, ${gaps}.`;
}
