import colors from 'picocolors';
import { groupBy } from '../../catalog/group.ts';
import { printable } from '../../catalog/report/printable.ts';
import type { KeyStatus, Status } from '../../catalog/report/status.ts';
import { status } from '../../operations/files/status.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { runOnFiles } from '../run-operation.ts';
import { counted, excerpt, formatCount, paragraphs } from '../text.ts';
import { coverageTotals, noTargets, renderCoverage } from './render-coverage.ts';
import { renderFindings } from './render-findings.ts';

function renderKeys(title: string, keys: readonly KeyStatus[]): string {
  if (keys.length === 0) return '';
  const row = ({ file, line, key, source }: KeyStatus) =>
    `${printable(file)}:${line}  ${colors.bold(excerpt(key, 120))}  ${colors.dim(excerpt(source, 60))}`;
  const files = [...groupBy(keys, ({ file }) => file).values()].map((file) => file.map(row).join('\n'));
  return `${colors.bold(`${title} (${formatCount(keys.length)})`)}\n${files.join('\n\n')}`;
}

function renderStatus({ locales, findings, missing, stale }: Status): string {
  const [first] = Object.keys(locales);
  const unreadable = findings.length
    ? colors.red(`${counted(findings.length, 'file')} could not be read, so these counts are off.`)
    : '';
  if (!first) return paragraphs(renderFindings(findings), noTargets(findings));
  const next = missing?.length || stale?.length ? `Fill them with: localeops translate --locale ${first}` : '';
  return paragraphs(
    renderFindings(findings),
    renderKeys('Missing', missing ?? []),
    renderKeys('Stale', stale ?? []),
    renderCoverage(locales),
    missing ? next : coverageTotals(locales),
    unreadable,
  );
}

export async function run(call: Invocation, options: object): Promise<CommandResult> {
  const json = await runOnFiles(call, status, options);
  return { json, text: () => renderStatus(json), failed: json.findings.length > 0 };
}
