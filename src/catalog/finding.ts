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
