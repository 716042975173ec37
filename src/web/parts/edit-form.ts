import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { checkStrings } from '../../operations/hosted/string-edit.ts';
import type { PageRequest } from '../page-request.ts';

/** Each form's key and value as the page had them. JSON keeps their line breaks from being rewritten on the way. */
const seenSchema = z.array(z.tuple([z.string(), z.string().nullable()]));

export interface Change {
  key: string;
  value: string;
  expected: string | null;
}

export type Findings = z.output<typeof checkStrings.output>['findings'];

/** A save that did not happen. The page is shown again, with what was typed. */
export interface Attempt {
  changes: Change[];
  findings: Findings;
  problem: string;
  /** The checks stopped it, and the person may overrule them. */
  mayForce: boolean;
  status: 400 | 409;
}

const plainBreaks = (text: string) => text.replace(/\r\n?/g, '\n');

export function seenIn(visit: PageRequest) {
  try {
    return seenSchema.parse(JSON.parse(visit.field('seen') ?? ''));
  } catch {
    throw new UserError('invalid_input', 'The form is incomplete. Reload the page, and try again.');
  }
}

/** The forms whose text the person changed. A browser sends every line break as CRLF, which is no change. */
function changesIn(visit: PageRequest): Change[] {
  const typed = visit.fields('value').map(plainBreaks);
  return seenIn(visit).flatMap(([key, expected], at) => {
    const value = typed[at];
    if (value === undefined || value === plainBreaks(expected ?? '')) return [];
    return { key, expected, value: expected?.includes('\r\n') ? value.replaceAll('\n', '\r\n') : value };
  });
}

export async function findingsIn(visit: PageRequest): Promise<Findings> {
  const typed = new Map(changesIn(visit).map(({ key, value }) => [key, value]));
  const keys = seenIn(visit).flatMap(([key, seen]) => {
    const value = typed.get(key) ?? seen;
    return value === null ? [] : { key, value };
  });
  const { findings } = await visit.call(checkStrings, { profile: visit.field('profile'), keys });
  // A draft's entry is edited alone, and cannot answer for the other forms of its plural.
  return visit.field('alone') ? findings.filter(({ key }) => keys.some((own) => own.key === key)) : findings;
}

/** Saves what was typed. Gives the attempt when that cannot be done, so that the text is never lost. */
export async function trySaving(visit: PageRequest, save: (changes: Change[]) => Promise<unknown>) {
  const changes = changesIn(visit);
  if (changes.length === 0) return undefined;
  const attempt: Attempt = { changes, findings: [], problem: '', mayForce: false, status: 400 };
  try {
    attempt.findings = await findingsIn(visit);
    if (visit.field('intent') !== 'force' && attempt.findings.some(({ severity }) => severity === 'error')) {
      return { ...attempt, mayForce: true, problem: 'Not saved: a text with an error would be kept out of releases.' };
    }
    await save(changes);
    return undefined;
  } catch (error) {
    if (!(error instanceof UserError) || !['conflict', 'invalid_input'].includes(error.code)) throw error;
    return {
      ...attempt,
      problem: `Not saved: ${error.message}`,
      status: error.code === 'conflict' ? 409 : 400,
    } as const;
  }
}
