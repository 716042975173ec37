import { z } from 'zod';
import { MINUTE } from '../catalog/time.ts';
import { issueCredential } from '../store/credentials.ts';
import { SCOPES } from '../store/records.ts';
import type { Notes, Store } from '../store/store.ts';
import { challengeOf, LOGIN_MINUTES, type LoginAnswer } from './pkce.ts';
import type { Membership } from './sessions.ts';
import { vault } from './vault.ts';

const decisions = vault(
  'login',
  z.object({ projectId: z.string(), name: z.string(), scopes: z.array(z.enum(SCOPES)) }).nullable(),
);

/** Approves a command line's login for a project or, without one, denies it. Until then, the server stores nothing. */
export async function decideLogin(notes: Notes, challenge: string, membership: Membership | undefined): Promise<void> {
  const decision = membership
    ? { projectId: membership.project.id, name: membership.actor, scopes: [...membership.scopes] }
    : null;
  await decisions.put(notes, decision, Date.now() + LOGIN_MINUTES * MINUTE, challenge);
}

/** The token is made only now, and only for whoever knows what the challenge was made from. */
export async function collectLogin(store: Store, verifier: string): Promise<LoginAnswer> {
  const decision = await decisions.take(store.notes, challengeOf(verifier));
  if (decision === undefined) return { status: 'pending' };
  if (decision === null) return { status: 'denied' };
  const { projectId, name, scopes } = decision;
  const { credential, secret } = issueCredential(projectId, 'token', `${name} (command line)`, scopes);
  await store.project(projectId).apply({ put: { credentials: [credential] } });
  return { status: 'approved', token: secret, project: projectId, name: credential.name, scopes };
}
