import { z } from 'zod';
import { DAY, MINUTE } from '../catalog/time.ts';
import { type Project, SCOPES, type Scope } from '../store/records.ts';
import type { Notes, Store } from '../store/store.ts';
import { allows } from './caller.ts';
import { grantSchema } from './links.ts';
import { vault } from './vault.ts';

export const SESSION_MS = 30 * DAY;

/** How long GitHub's word on a person's rights is trusted. */
const RIGHTS_MS = MINUTE;

const reachSchema = z.array(z.object({ repoId: z.number(), scopes: z.array(z.enum(SCOPES)) }));
export type Reach = z.output<typeof reachSchema>;

const sessionSchema = z.object({
  expiresAt: z.number(),
  grants: z.array(grantSchema),
  github: z.object({ login: z.string(), token: z.string(), reach: reachSchema, checkedAt: z.number() }).optional(),
});
export type Session = z.output<typeof sessionSchema>;

const sessions = vault('session', sessionSchema);

/** A person's name and rights in one project. */
export interface Membership {
  project: Project;
  /** The name that the history shows. */
  actor: string;
  scopes: readonly Scope[];
}

export interface Person {
  name: string;
  memberships: Membership[];
}

/** The repositories that a GitHub token reaches. Undefined once the token has expired or was revoked. */
export type AskGitHub = (token: string) => Promise<Reach | undefined>;

/** Gives a new secret for a session that holds what the browser's earlier one did, and more. */
export async function startSession(
  notes: Notes,
  earlier: string | undefined,
  more: Partial<Omit<Session, 'expiresAt'>>,
) {
  const kept = earlier ? await sessions.take(notes, earlier) : undefined;
  const expiresAt = Date.now() + SESSION_MS;
  const grants = [...(kept?.grants ?? []), ...(more.grants ?? [])].slice(-50);
  return sessions.put(notes, { expiresAt, grants, github: more.github ?? kept?.github }, expiresAt);
}

export async function endSession(notes: Notes, secret: string): Promise<void> {
  await sessions.take(notes, secret);
}

async function refreshed(notes: Notes, secret: string, ask: AskGitHub): Promise<Session | undefined> {
  const session = await sessions.get(notes, secret);
  if (!session?.github || Date.now() - session.github.checkedAt < RIGHTS_MS) return session;
  const reach = await ask(session.github.token);
  const next = { ...session, github: reach && { ...session.github, reach, checkedAt: Date.now() } };
  // The person may have signed out while GitHub was answering.
  if (!(await sessions.get(notes, secret))) return undefined;
  await sessions.put(notes, next, next.expiresAt, secret);
  return next;
}

/** Who holds a session, with the rights that they have now. Undefined when nothing is left of it. */
export async function personOf(store: Store, secret: string, ask: AskGitHub): Promise<Person | undefined> {
  const session = await refreshed(store.notes, secret, ask);
  if (!session) return undefined;
  const { github, grants } = session;
  const memberships = new Map<string, Membership>();
  if (github) {
    const reach = new Map(github.reach.map(({ repoId, scopes }) => [repoId, scopes]));
    for (const project of await store.projects()) {
      const scopes = project.repoId !== null && reach.get(project.repoId);
      if (scopes) memberships.set(project.id, { project, actor: github.login, scopes });
    }
  }
  for (const { lookup, name } of grants) {
    const credential = await store.credential(lookup);
    const project = credential?.kind === 'token' && (await store.findProject({ id: credential.projectId }));
    if (!project || !allows(credential.scopes, 'read')) continue;
    const scopes = [...new Set([...credential.scopes, ...(memberships.get(project.id)?.scopes ?? [])])];
    memberships.set(project.id, { project, actor: github?.login ?? name ?? credential.name, scopes });
  }
  const name = github?.login ?? [...memberships.values()].at(-1)?.actor;
  return name === undefined ? undefined : { name, memberships: [...memberships.values()] };
}
