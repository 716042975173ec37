import colors from 'picocolors';
import type { z } from 'zod';
import { printable } from '../../catalog/report/printable.ts';
import { extract, types } from '../../operations/code/keyless.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { runOnFiles } from '../run-operation.ts';
import { counted, excerpt, formatCount, paragraphs } from '../text.ts';

type Extraction = z.output<typeof extract.output>;

const changesIn = ({ added, edited, removed }: Extraction) => added.length + edited.length + removed.length;

function renderExtraction(result: Extraction, check: boolean): string {
  const { scanned, total, file, added, edited, removed, written, problems } = result;
  if (problems.length > 0) {
    const lines = problems.map(
      (each) =>
        `${printable(each.file)}:${each.line}:${each.column}  ${colors.red('error')}\n    ${printable(each.message)}`,
    );
    return paragraphs(lines.join('\n'), `Found ${counted(problems.length, 'problem')}, so nothing was written.`);
  }
  const found = `${counted(total, 'text')} in ${counted(scanned, 'file')}`;
  if (changesIn(result) === 0) return `Found ${found}.${file ? ` ${printable(file)} is up to date.` : ''}`;
  const lines = [
    ...added.map((key) => colors.green(`+ ${excerpt(key, 160)}`)),
    ...edited.map(({ from, to }) => colors.yellow(`~ ${excerpt(to, 160)}\n    was: ${excerpt(from, 160)}`)),
    ...removed.map((key) => colors.red(`- ${excerpt(key, 160)}`)),
  ];
  const counts = `${formatCount(added.length)} new, ${formatCount(edited.length)} edited and ${formatCount(removed.length)} gone`;
  const outcome = check
    ? `${printable(file ?? '')} is out of date. Run: localeops extract`
    : `Wrote ${written.map(printable).join(', ')}.${edited.length > 0 ? ' An edited text keeps its translations, as stale.' : ''}`;
  return paragraphs(lines.join('\n'), `Found ${found}: ${counts}.\n${outcome}`);
}

export async function runExtract(call: Invocation, { check = false }): Promise<CommandResult> {
  const json = await runOnFiles(call, extract, { check });
  const failed = json.problems.length > 0 || (check && changesIn(json) > 0);
  return { json, text: () => renderExtraction(json, check), failed };
}

export async function runTypes(call: Invocation, file: string | undefined, { check = false }): Promise<CommandResult> {
  const json = await runOnFiles(call, types, { file, check });
  const name = printable(json.file);
  const changed = check
    ? `${name} is out of date. Run this again without --check.`
    : `Wrote ${counted(json.keys, 'key')} to ${name}.`;
  return { json, text: () => (json.changed ? changed : `${name} is up to date.`), failed: check && json.changed };
}
