import colors from 'picocolors';
import type { Finding } from '../../catalog/finding.ts';
import { groupBy } from '../../catalog/group.ts';
import { printable } from '../../catalog/report/printable.ts';
import type { Report } from '../../catalog/report/types.ts';
import type { FlagChange } from '../../flags/state.ts';
import { check } from '../../operations/files/check.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { changeLines } from '../flags/render.ts';
import { runOnFiles } from '../run-operation.ts';
import { counted, formatCount, paragraphs } from '../text.ts';
import { tuneForShortRun } from '../v8-flags.ts';
import { coverageTotals, noTargets, renderCoverage } from './render-coverage.ts';
import { foldMissing, hasError, renderFindings } from './render-findings.ts';

type Options = { base?: string; locale?: string[]; all?: boolean };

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
    .map(([code, same]) => `${formatCount(same.length)} ${code}`);
  const paint = severity === 'error' ? colors.red : colors.yellow;
  return `${paint(counted(matching.length, severity))} (${codes.join(', ')})`;
}

function verdict(findings: readonly Finding[], base: string | undefined): string {
  const found = findings.length
    ? `${tally(findings, 'error')} and ${tally(findings, 'warning')}`
    : colors.green('no problems');
  return base === undefined ? `Found ${found}.` : `The change since ${printable(base)} brings in ${found}.`;
}

function coverage({ locales, findings }: Report, base: string | undefined): string {
  const count = Object.keys(locales).length;
  if (count === 0) return base === undefined ? noTargets(findings) : '';
  return count <= MAX_BARS ? renderCoverage(locales) : `${coverageTotals(locales)} See each with: localeops status`;
}

function renderCheck({ findings, locales, flags = [] }: Report & { flags?: FlagChange[] }, options: Options): string {
  const folded = foldMissing(findings);
  const shown = options.all ? folded : selection(folded);
  const hidden = folded.length - shown.length;
  return paragraphs(
    renderFindings(shown),
    hidden
      ? colors.dim(`${counted(hidden, 'more warning')} not shown. List them with --all, or narrow with --locale.`)
      : '',
    changeLines(flags),
    coverage({ locales, findings }, options.base),
    verdict(findings, options.base),
  );
}

export async function run(call: Invocation, options: Options): Promise<CommandResult> {
  tuneForShortRun();
  const json = await runOnFiles({ ...call, onlyTouched: !call.json }, check, {
    base: options.base,
    locales: options.locale,
  });
  return { json, text: () => renderCheck(json, options), failed: hasError(json.findings) };
}
