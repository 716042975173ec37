import type { z } from 'zod';
import { counted } from '../../catalog/wording.ts';
import type { passReport } from '../../operations/hosted/sync.ts';
import { passCounts } from '../../sync/pass-wording.ts';
import { Badge } from './elements.tsx';

export type PassSummary = z.output<typeof passReport>;

export function PassOutcome({ report: { failure, errors, held } }: { report: PassSummary }) {
  if (failure) return <Badge tone="bad">Failed</Badge>;
  if (errors.length > 0) return <Badge tone="bad">{counted(errors.length, 'error')}</Badge>;
  return held.length > 0 ? <Badge tone="warn">Held</Badge> : <Badge tone="good">Done</Badge>;
}

export function changesOf(report: PassSummary): string {
  const counts = passCounts(report);
  if (report.releases.length > 0) counts.push(counted(report.releases.length, 'release'));
  if (report.proposal?.changed) counts.push(`${counted(report.proposal.entries, 'string')} in the proposal`);
  return counts.join(', ') || 'No changes';
}
