import { counted, formatCount } from '../catalog/wording.ts';

const COUNTS = ['created', 'updated', 'deleted', 'drafted', 'declined'] as const;

/** What a pass did to strings, such as `3 created` and `1 conflict`. A count of zero is left out. */
export function passCounts(report: Record<(typeof COUNTS)[number] | 'conflicts', number>): string[] {
  const counts = COUNTS.filter((name) => report[name] > 0).map((name) => `${formatCount(report[name])} ${name}`);
  return report.conflicts > 0 ? [...counts, counted(report.conflicts, 'conflict')] : counts;
}

export const heldRemoval = ({ file, keys }: { file: string; keys: number }): string =>
  `${file} would lose ${counted(keys, 'key')}`;
