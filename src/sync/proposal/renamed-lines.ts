import type { ProposalLine } from '../../store/records.ts';
import type { Forwarding } from '../reconcile/late-fixes.ts';
import { lineId, type Observation } from './types.ts';

/**
 * Leaves out the lines that only changed their name. Whoever merges the base into the proposal has Git carry them into
 * a renamed file, or under a new prefix. That declines no line and writes none.
 */
export function withoutRenamed(seen: Observation, forwardsOf: Forwarding): Observation {
  const written = new Map([...seen.written, ...seen.overtaken].map((line) => [lineId(line), line]));
  const renamed = new Set<ProposalLine>();
  for (const line of seen.dropped) {
    for (const { key } of forwardsOf(line.key)) {
      const same = written.get(lineId({ locale: line.locale, key }));
      if (same?.value === line.value && !same.carried) renamed.add(line).add(same);
    }
  }
  const others = <Line extends ProposalLine>(lines: Line[]) => lines.filter((line) => !renamed.has(line));
  return { ...seen, dropped: others(seen.dropped), written: others(seen.written), overtaken: others(seen.overtaken) };
}
