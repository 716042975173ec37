import { groupBy } from '../group.ts';
import type { Observation } from './findings.ts';

/** Lines move and files are renamed, so neither is part of what makes two findings the same. */
function identity({ code, key, message, file }: Observation): string {
  if (key === null) return file.slice(file.lastIndexOf('/') + 1);
  const placeless = code === 'missing' || code === 'duplicate' ? '' : message.replace(/\b(lines?|column) \d+/g, '$1');
  return `${key}\0${placeless}`;
}

/** Pairs off equal findings, and gives what is left on each side. */
function unmatched(before: readonly Observation[], after: readonly Observation[], identify: typeof identity) {
  const id = (finding: Observation) => `${finding.severity}\0${finding.code}\0${identify(finding)}`;
  const waiting = groupBy(before, id);
  const added = after.filter((finding) => !waiting.get(id(finding))?.pop());
  return { gone: [...waiting.values()].flat(), added };
}

/** One locale's new findings. A finding on the same text is not new if its old key `isGone`, as after a rename. */
export function introduced(
  before: readonly Observation[],
  after: readonly Observation[],
  isGone: (key: string) => boolean,
): Observation[] {
  // Where two files have the same finding, the new one is in the file that lacked it.
  const elsewhere = unmatched(before, after, (finding) => `${finding.file}\0${identity(finding)}`);
  const { gone, added } = unmatched(elsewhere.gone, elsewhere.added, identity);
  const renamed = gone.filter(({ key, value }) => key !== null && value !== undefined && isGone(key));
  return unmatched(renamed, added, ({ value }) => value ?? '').added;
}
