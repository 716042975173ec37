import colors from 'picocolors';
import type { z } from 'zod';
import { groupBy } from '../../catalog/group.ts';
import { printable } from '../../catalog/report/printable.ts';
import { codemod, scan, validate } from '../../operations/code/app-code.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { hasError, renderFindings } from '../files/render-findings.ts';
import { runOnFiles } from '../run-operation.ts';
import { counted, excerpt, formatCount, paragraphs } from '../text.ts';

type Scan = z.output<typeof scan.output>;
type Validation = z.output<typeof validate.output>;
type Codemod = z.output<typeof codemod.output>;

const MOST_OF_A_CODE = 20;

const at = ({ file, line, column }: { file: string; line: number; column: number }) =>
  `${printable(file)}:${line}:${column}`;

const renderUnread = (unread: Scan['unread']) =>
  renderFindings(unread.map((each) => ({ ...each, severity: 'warning', code: 'parse', key: null })));

function renderScan({ scanned, strings, unread, passedOver }: Scan): string {
  const files = [...groupBy(strings, ({ file }) => file).values()].map((own) =>
    own
      .map((each) => `${at(each)}  ${colors.dim(each.kind)}  ${colors.bold(each.key)}\n    ${excerpt(each.text, 200)}`)
      .join('\n'),
  );
  const summary =
    strings.length === 0
      ? `Found no hard-coded text in ${counted(scanned, 'file')}.`
      : `Found ${counted(strings.length, 'string')} in ${formatCount(files.length)} of ${counted(scanned, 'file')}. See how they would be wrapped with: localeops codemod`;
  const types = Object.entries(passedOver).map(([type, count]) => counted(count, `${type} file`));
  const passed = types.length > 0 ? `Passed over ${types.join(', ')}, which scan does not read.` : '';
  return paragraphs(...files, renderUnread(unread), passed, summary);
}

function renderValidation({ scanned, total, used, reachable, findings }: Validation, all: boolean): string {
  const byCode = groupBy(findings, ({ code }) => code);
  const of = (code: Validation['findings'][number]['code']) => byCode.get(code) ?? [];
  const some = (list: Validation['findings']) => (all ? list : list.slice(0, MOST_OF_A_CODE));
  // Errors come last, where they stay on the screen.
  const shown = [some(of('dynamic')), some(of('unused')), of('parse'), of('missing')];
  const hidden = findings.length - shown.flat().length;
  const more = reachable > 0 ? `, and ${formatCount(reachable)} more may be used` : '';
  return paragraphs(
    ...shown.map(renderFindings),
    hidden > 0 ? `${formatCount(hidden)} more dynamic or unused keys are not listed. See them with --all.` : '',
    `Read ${counted(scanned, 'file')}. The code names ${formatCount(used)} of ${counted(total, 'key')}${more}.\n` +
      `Found ${formatCount(of('missing').length)} missing, ${formatCount(of('unused').length)} unused and ${formatCount(of('dynamic').length)} dynamic.`,
  );
}

function renderDiff(diff: string): string {
  const lines = diff.trimEnd().split(/\r?\n/);
  return lines
    .map((line, index) => {
      const paint = index < 2 ? colors.bold : { '+': colors.green, '-': colors.red, '@': colors.cyan }[line[0] ?? ''];
      const text = line.split('\t').map(printable).join('\t');
      return paint?.(text) ?? text;
    })
    .join('\n');
}

function renderCodemod({ written, strategy, counts, changes, skipped, unread, setup }: Codemod): string {
  const left = skipped.map(
    (each) =>
      `${at(each)}  ${colors.yellow('skipped')}  ${colors.bold(excerpt(each.text, 120))}\n    ${excerpt(each.reason, 600)}`,
  );
  const work = `${counted(counts.wrapped, 'string')} for ${strategy}, with ${counted(counts.keys, 'new key')}, in ${counted(changes.length, 'file')}`;
  const rest = counts.skipped > 0 ? ` Left ${formatCount(counts.skipped)} to do by hand.` : '';
  const preview = `Would wrap ${work}.${rest} Nothing was written: add --confirm.`;
  return paragraphs(
    ...(written
      ? [changes.map(({ file }) => `Wrote ${printable(file)}`).join('\n')]
      : changes.map(({ diff }) => renderDiff(diff))),
    left.join('\n'),
    renderUnread(unread),
    setup.map((step) => `${colors.yellow('To do:')} ${printable(step)}`).join('\n'),
    changes.length === 0 ? `Nothing to wrap.${rest}` : written ? `Wrapped ${work}.${rest}` : preview,
  );
}

export async function runScan(call: Invocation, files: string[], options: object): Promise<CommandResult> {
  const json = await runOnFiles(call, scan, { files, ...options });
  return { json, text: () => renderScan(json) };
}

export async function runValidate(call: Invocation, files: string[], { all = false }): Promise<CommandResult> {
  const json = await runOnFiles(call, validate, { files });
  return { json, text: () => renderValidation(json, all), failed: hasError(json.findings) };
}

export async function runCodemod(call: Invocation, files: string[], options: object): Promise<CommandResult> {
  const json = await runOnFiles(call, codemod, { files, ...options });
  return { json, text: () => renderCodemod(json) };
}
