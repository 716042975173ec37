import colors from 'picocolors';
import { groupBy } from '../../catalog/group.ts';
import { printable } from '../../catalog/report/printable.ts';
import type { Codemod } from '../../operations/code/codemod.ts';
import type { Scan } from '../../operations/code/scan.ts';
import type { Validation } from '../../operations/code/validate.ts';
import { renderFindings } from '../files/render-findings.ts';
import { counted, excerpt, number, paragraphs } from '../text.ts';

const MOST_OF_A_CODE = 20;

const at = ({ file, line, column }: { file: string; line: number; column: number }) =>
  `${printable(file)}:${line}:${column}`;

const renderUnread = (unread: Scan['unread']) =>
  renderFindings(unread.map((each) => ({ ...each, severity: 'warning', code: 'parse', key: null })));

export function renderScan({ scanned, strings, unread }: Scan): string {
  const files = [...groupBy(strings, ({ file }) => file).values()].map((own) =>
    own
      .map((each) => `${at(each)}  ${colors.dim(each.kind)}  ${colors.bold(each.key)}\n    ${excerpt(each.text, 200)}`)
      .join('\n'),
  );
  const summary =
    strings.length === 0
      ? `Found no hard-coded text in ${counted(scanned, 'JavaScript, TypeScript or Vue file')}.`
      : `Found ${counted(strings.length, 'string')} in ${number(files.length)} of ${counted(scanned, 'file')}. See how they would be wrapped with: localeops codemod`;
  return paragraphs(...files, renderUnread(unread), summary);
}

export function renderValidation({ scanned, total, used, reachable, findings }: Validation, all: boolean): string {
  const byCode = groupBy(findings, ({ code }) => code);
  const of = (code: Validation['findings'][number]['code']) => byCode.get(code) ?? [];
  const some = (list: Validation['findings']) => (all ? list : list.slice(0, MOST_OF_A_CODE));
  // Errors come last, where they stay on the screen.
  const shown = [some(of('dynamic')), some(of('unused')), of('parse'), of('missing')];
  const hidden = findings.length - shown.flat().length;
  const more = reachable > 0 ? `, and ${number(reachable)} more may be used` : '';
  return paragraphs(
    ...shown.map(renderFindings),
    hidden > 0 ? `${number(hidden)} more dynamic or unused keys are not listed. See them with --all.` : '',
    `Read ${counted(scanned, 'file')}. The code names ${number(used)} of ${counted(total, 'key')}${more}.\n` +
      `Found ${number(of('missing').length)} missing, ${number(of('unused').length)} unused and ${number(of('dynamic').length)} dynamic.`,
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

export function renderCodemod({ written, strategy, counts, changes, skipped, unread, setup }: Codemod): string {
  const left = skipped.map(
    (each) =>
      `${at(each)}  ${colors.yellow('skipped')}  ${colors.bold(excerpt(each.text, 120))}\n    ${excerpt(each.reason, 600)}`,
  );
  const work = `${counted(counts.wrapped, 'string')} for ${strategy}, with ${counted(counts.keys, 'new key')}, in ${counted(changes.length, 'file')}`;
  const rest = counts.skipped > 0 ? ` Left ${number(counts.skipped)} to do by hand.` : '';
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
