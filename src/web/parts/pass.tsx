import type { z } from 'zod';
import type { passReport } from '../../operations/hosted/sync.ts';
import { Badge } from './elements.tsx';
import { amount, figure } from './format.ts';

export type Report = z.output<typeof passReport>;

export function PassOutcome({ report: { failure, errors, held } }: { report: Report }) {
  if (failure) return <Badge tone="bad">Failed</Badge>;
  if (errors.length > 0) return <Badge tone="bad">{amount(errors.length, 'error')}</Badge>;
  return held.length > 0 ? <Badge tone="warn">Held</Badge> : <Badge tone="good">Done</Badge>;
}

export function changesOf(report: Report): string {
  const counts = (['created', 'updated', 'deleted', 'drafted', 'declined'] as const)
    .filter((name) => report[name] > 0)
    .map((name) => `${figure(report[name])} ${name}`);
  if (report.conflicts > 0) counts.push(amount(report.conflicts, 'conflict'));
  if (report.releases.length > 0) counts.push(amount(report.releases.length, 'release'));
  if (report.proposal?.changed) counts.push(`${amount(report.proposal.entries, 'string')} in the proposal`);
  return counts.join(', ') || 'No changes';
}
