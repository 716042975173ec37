import { z } from 'zod';
import { parseJson } from '../../access/body.ts';
import { UserError } from '../../catalog/errors.ts';
import { checkStrings } from '../../operations/hosted/strings.ts';
import { FORM_LIMITS, type PageRequest } from '../page-request.ts';
import { plainBreaks } from './text-area.tsx';

/** Each form's key and value as the page had them. JSON keeps their line breaks from being rewritten on the way. */
const seenSchema = z.array(z.tuple([z.string(), z.string().nullable()]));

export interface TypedValue {
  key: string;
  value: string;
  expected: string | null;
}

export type Findings = z.output<typeof checkStrings.output>['findings'];

/** Text that is not saved: it was refused or, with no `problem`, only drafted. The page is shown again with it. */
export interface FailedSave {
  changes: TypedValue[];
  findings: Findings;
  problem: string;
  /** The checks stopped it, and the person may overrule them. */
  mayForce: boolean;
  status: 200 | 400 | 409;
}

export function seenIn(request: PageRequest) {
  try {
    return seenSchema.parse(parseJson(request.field('seen') ?? '', FORM_LIMITS));
  } catch {
    throw new UserError('invalid_input', 'The form is incomplete. Reload the page, and try again.');
  }
}

/** The forms whose text the person changed. A browser sends every line break as CRLF, which is no change. */
function changesIn(request: PageRequest): TypedValue[] {
  const typed = request.fields('value').map(plainBreaks);
  return seenIn(request).flatMap(([key, expected], at) => {
    const value = typed[at];
    if (value === undefined || value === plainBreaks(expected ?? '')) return [];
    return { key, expected, value: expected?.includes('\r\n') ? value.replaceAll('\n', '\r\n') : value };
  });
}

export async function findingsIn(request: PageRequest): Promise<Findings> {
  const typed = new Map(changesIn(request).map(({ key, value }) => [key, value]));
  const keys = seenIn(request).flatMap(([key, seen]) => {
    const value = typed.get(key) ?? seen;
    return value === null ? [] : { key, value };
  });
  const { findings } = await request.call(checkStrings, { profile: request.field('profile'), keys });
  // A draft's entry is edited alone, and cannot answer for the other forms of its plural.
  return request.field('alone') ? findings.filter(({ key }) => keys.some((own) => own.key === key)) : findings;
}

/** Saves what was typed. Returns the failure when that cannot be done, so that the text is never lost. */
export async function trySaving(request: PageRequest, save: (changes: TypedValue[]) => Promise<unknown>) {
  const changes = changesIn(request);
  if (changes.length === 0) return undefined;
  const failedSave: FailedSave = { changes, findings: [], problem: '', mayForce: false, status: 400 };
  try {
    failedSave.findings = await findingsIn(request);
    if (request.field('intent') !== 'force' && failedSave.findings.some(({ severity }) => severity === 'error')) {
      return {
        ...failedSave,
        mayForce: true,
        problem: 'Not saved: a text with an error would be kept out of releases.',
      };
    }
    await save(changes);
    return undefined;
  } catch (error) {
    if (!(error instanceof UserError) || !['conflict', 'invalid_input', 'forbidden'].includes(error.code)) throw error;
    return {
      ...failedSave,
      problem: `Not saved: ${error.message}`,
      status: error.code === 'conflict' ? 409 : 400,
    } as const;
  }
}
