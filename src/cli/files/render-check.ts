import colors from 'picocolors';
import type { Finding } from '../../catalog/finding.ts';
import { groupBy } from '../../catalog/group.ts';
import { printable } from '../../catalog/report/printable.ts';
import type { Report } from '../../catalog/report/types.ts';
import { counted, number, paragraphs } from '../text.ts';
import { coverageTotals, renderCoverage } from './render-coverage.ts';
import { foldMissing, renderFindings } from './render-findings.ts';

const MAX_WARNINGS = 50;
const WARNINGS_PER_CODE = 10;
const MAX_BARS = 15;

/** Every error, and of a flood of warnings a few of each kind, so that the errors stay in sight. */
function selection(findings: readonly Finding[]): readonly Finding[] {
  const warnings = findings.filter(({ severity }) => severity === 'warning');
  if (warnings.length <= MAX_WARNINGS) return findings;
  const byCode = [...groupBy(warnings, ({ code }) => code).values()];
  const samples = new Set(byCode.flatMap((same) => same.slice(0, WARNINGS_PER_CODE)));
  return findings.filter((finding) => finding.severity === 'error' || samples.has(finding));
}

function tally(findings: readonly Finding[], severity: Finding['severity']): string {
  const matching = findings.filter((finding) => finding.severity === severity);
  if (matching.length === 0) return `no ${severity}s`;
  const codes = [...groupBy(matching, ({ code }) => code)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([code, same]) => `${number(same.length)} ${code}`);
  const paint = severity === 'error' ? colors.red : colors.yellow;
  return `${paint(counted(matching.length, severity))} (${codes.join(', ')})`;
}

function verdict(findings: readonly Finding[], base: string | undefined): string {
  const found = findings.length
    ? `${tally(findings, 'error')} and ${tally(findings, 'warning')}`
    : colors.green('no problems');
  return base === undefined ? `Found ${found}.` : `The change since ${printable(base)} brings in ${found}.`;
}

function coverage(locales: Report['locales']): string {
  const count = Object.keys(locales).length;
  if (count === 0) return 'There is no target locale yet. List some under locales in localeops.yml.';
  return count <= MAX_BARS ? renderCoverage(locales) : `${coverageTotals(locales)} See each with: localeops status`;
}

export function renderCheck({ findings, locales }: Report, options: { base?: string; all?: boolean }): string {
  const folded = foldMissing(findings);
  const shown = options.all ? folded : selection(folded);
  const hidden = folded.length - shown.length;
  return paragraphs(
    renderFindings(shown),
    hidden
      ? colors.dim(`${counted(hidden, 'more warning')} not shown. List them with --all, or narrow with --locale.`)
      : '',
    coverage(locales),
    verdict(findings, options.base),
  );
}
