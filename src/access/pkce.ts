import { createHash } from 'node:crypto';
import { z } from 'zod';
import { SCOPES } from '../store/records.ts';

export const LOGIN_PATH = '/login';
export const LOGIN_POLL_PATH = '/login/token';
export const LOGIN_MINUTES = 10;

/** RFC 7636, method S256. */
export const challengeOf = (verifier: string): string => createHash('sha256').update(verifier).digest('base64url');

/** Shown in both the terminal and the browser, so that a person approves only the login that they began. */
export function confirmationCode(challenge: string): string {
  const digits = createHash('sha256').update(challenge).digest('hex').toUpperCase();
  return `${digits.slice(0, 4)}-${digits.slice(4, 8)}`;
}

export const loginAnswer = z.discriminatedUnion('status', [
  z.object({ status: z.literal('pending') }),
  z.object({ status: z.literal('denied') }),
  z.object({
    status: z.literal('approved'),
    token: z.string(),
    project: z.string(),
    name: z.string(),
    scopes: z.array(z.enum(SCOPES)),
  }),
]);

export type LoginAnswer = z.output<typeof loginAnswer>;
