import { createHash, randomBytes } from 'node:crypto';
import { newId } from './ids.ts';
import type { Credential, Scope } from './records.ts';

/** A token is 192 random bits, so a fast hash is enough to make the stored form useless. */
export const hashToken = (token: string): string => createHash('sha256').update(token).digest('hex');

/** `secret` is what the user gets. For a token, this is the only time that it is known. */
export function issueCredential(
  projectId: string,
  kind: Credential['kind'],
  name: string,
  scopes: Scope[] = [],
): { credential: Credential; secret: string } {
  const isToken = kind === 'token';
  const secret = isToken ? `i18n_at_${randomBytes(24).toString('hex')}` : `i18n_pk_${randomBytes(12).toString('hex')}`;
  const lookup = isToken ? hashToken(secret) : secret;
  return { secret, credential: { id: newId('tok'), projectId, kind, name, lookup, scopes, createdAt: Date.now() } };
}
