export const FINDING_CODES = [
  'parse',
  'syntax',
  'placeholder',
  'markup',
  'plural',
  'duplicate',
  'glossary',
  'orphan',
  'stale',
  'missing',
  'flags',
] as const;

export type FindingCode = (typeof FINDING_CODES)[number];
export type Severity = 'error' | 'warning';

export interface Finding {
  severity: Severity;
  code: FindingCode;
  file: string;
  line: number;
  locale: string;
  /** Null when the finding is about the file as a whole. */
  key: string | null;
  message: string;
}

/** A finding about one message, before it is given a place in a file. */
export type MessageFinding = Pick<Finding, 'severity' | 'code' | 'message'> & { key: string };

/** A fault of a whole file is found once for each locale that the file holds. This keeps the first. */
export function distinctFaults<Found extends Finding>(findings: readonly Found[]): Found[] {
  const seen = new Set<string>();
  return findings.filter(({ file, line, key, message }) => {
    const id = key === null ? `${file}:${line}: ${message}` : undefined;
    return id === undefined || (!seen.has(id) && seen.add(id));
  });
}

export const errorsFirst = <Found extends Pick<Finding, 'severity'>>(findings: readonly Found[]): Found[] =>
  findings.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
