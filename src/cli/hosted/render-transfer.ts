import colors from 'picocolors';
import { groupBy } from '../../catalog/group.ts';
import { printable } from '../../catalog/report/printable.ts';
import type { Change, Skip, Transfer } from '../../sync/transfer/protocol.ts';
import { andMore, counted, excerpt, formatCount, paragraphs, shortList } from '../text.ts';
import { table, valueCell } from './table.ts';

const MOST_CHANGES = 30;
const KEYS_PER_REASON = 10;

/** Keys that were left out for the same cause are told of together. */
export function renderSkipped(skipped: readonly Skip[]): string {
  const sections = [...groupBy(skipped, ({ reason }) => reason)].map(([reason, own]) => {
    const paint = ['conflict', 'broken', 'refused'].includes(reason) ? colors.red : colors.yellow;
    const causes = [...groupBy(own.slice(0, KEYS_PER_REASON), ({ message }) => message)];
    const lines = causes.flatMap(([message, same]) => [
      ...same.map(({ profile, key }) => `${paint(reason)}  ${profile}  ${colors.bold(excerpt(key, 120))}`),
      `    ${excerpt(message, 600)}`,
    ]);
    return [...lines, andMore(own.length - KEYS_PER_REASON)].filter(Boolean).join('\n');
  });
  return paragraphs(...sections);
}

function renderChanges(changes: readonly Change[]): string {
  // What replaces or deletes a value matters more than what is new.
  const replacing = changes.filter(({ before }) => before !== null);
  const rows = table([...replacing, ...changes.filter(({ before }) => before === null)].slice(0, MOST_CHANGES), {
    profile: ({ profile }) => profile,
    key: ({ key }) => key,
    before: ({ before }) => (replacing.length > 0 ? valueCell(before) : ''),
    after: ({ after }) => valueCell(after),
  });
  return [rows, andMore(changes.length - MOST_CHANGES)].filter(Boolean).join('\n');
}

/** `heading` says what went where, and `notes` follow the counts. */
export function renderTransfer(transfer: Transfer, heading: string, notes: readonly (string | false)[] = []): string {
  const { changes, skipped, errors, newProfiles, dryRun } = transfer;
  const counts = (['created', 'updated', 'deleted', 'unchanged'] as const)
    .filter((name) => transfer[name] > 0)
    .map((name) => `${formatCount(transfer[name])} ${name}`);
  if (skipped.length > 0) counts.push(`${formatCount(skipped.length)} left out`);
  const summary = [
    printable(`${heading}: ${counts.join(', ') || 'no key matches'}.`),
    newProfiles.length > 0 && `New: ${shortList(newProfiles, 12)}.`,
    errors.length > 0 && `${counted(errors.length, 'fault')} in files kept keys out.`,
    ...notes,
    dryRun && 'Dry run: nothing was changed.',
  ];
  return paragraphs(
    renderChanges(changes),
    renderSkipped(skipped),
    errors
      .map(({ file, message }) => `${colors.red('error')}  ${printable(file)}\n    ${excerpt(message, 600)}`)
      .join('\n'),
    summary.filter(Boolean).join('\n'),
  );
}
