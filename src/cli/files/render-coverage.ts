import colors from 'picocolors';
import type { Finding } from '../../catalog/finding.ts';
import { holdsAllLocales } from '../../catalog/formats/table.ts';
import type { Coverage } from '../../catalog/report/types.ts';
import { percentage, stepsDone } from '../../catalog/wording.ts';
import { counted, formatCount } from '../text.ts';

const BAR_WIDTH = 20;

/** A file that holds all locales does not tell its targets while it cannot be read. */
export const hidesTargets = (findings: readonly Finding[]): boolean =>
  findings.some(({ file, code, key }) => code === 'parse' && key === null && holdsAllLocales(file));

export const noTargets = (findings: readonly Finding[]): string =>
  hidesTargets(findings) ? '' : 'There is no target locale yet. List some under locales in localeops.yml.';

function bar(coverage: Coverage): string {
  const filled = stepsDone(coverage.translated, coverage.total, BAR_WIDTH);
  const paint = filled >= BAR_WIDTH * 0.9 ? colors.green : filled >= BAR_WIDTH / 2 ? colors.yellow : colors.red;
  return paint('█'.repeat(filled)) + colors.dim('░'.repeat(BAR_WIDTH - filled));
}

export function renderCoverage(locales: Record<string, Coverage>): string {
  const rows = Object.entries(locales);
  const nameWidth = Math.max(...rows.map(([locale]) => locale.length));
  const countWidth = Math.max(...rows.map(([, { total }]) => formatCount(total).length));
  const count = (value: number) => formatCount(value).padStart(countWidth);
  return rows
    .map(([locale, coverage]) =>
      [
        locale.padEnd(nameWidth),
        bar(coverage),
        percentage(coverage.translated, coverage.total).padStart(4),
        `${count(coverage.translated)}/${formatCount(coverage.total)}`,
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
  const overall = percentage(sum('translated'), sum('total'));
  const gaps = `${formatCount(sum('missing'))} missing, ${formatCount(sum('stale'))} stale`;
  return `${complete} of ${counted(all.length, 'target locale')} complete; ${overall} translated, ${gaps}.`;
}
