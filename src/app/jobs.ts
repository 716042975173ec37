import { z } from 'zod';
import type { NewJob } from '../store/queue.ts';
import { changeRequest } from '../sync/change/protocol.ts';

const id = z.int().positive();
export const commitId = z.string().regex(/^[0-9a-f]{40,64}$/);

/** Where an event said that a repository is. It is only where to start looking: events come late and out of order. */
const sighting = z.object({ installationId: id, fullName: z.string() });
export type Sighting = z.output<typeof sighting>;

const repositoryTask = z.discriminatedUnion('kind', [
  /** A pass for each followed branch, or onboarding. */
  z.object({ kind: z.literal('sync') }),
  /** The same. With `relink` it doubts the stored installation, and then asks for `sync` and `missed`. */
  z.object({ kind: z.literal('review'), relink: z.boolean() }),
  z.object({ kind: z.literal('push'), branch: z.string(), commit: commitId }),
  z.object({ kind: z.literal('pull'), number: id }),
  z.object({ kind: z.literal('merge-group'), base: commitId, head: commitId, branch: z.string() }),
  /** A look for pull requests and merge groups whose events were missed. */
  z.object({ kind: z.literal('missed') }),
  z.object({ kind: z.literal('rerun'), commit: commitId }),
  z.object({ kind: z.literal('command'), id, number: id, login: z.string(), words: z.array(z.string()) }),
  /** A change to the set-up that someone waits for. It is answered as a pass is. */
  z.object({ kind: z.literal('change'), answer: z.string(), request: changeRequest }),
  /** A pass that someone waits for. Its answer goes into the server note of that name. */
  z.object({
    kind: z.literal('pass'),
    answer: z.string(),
    request: z.object({
      branch: z.string().optional(),
      confirm: z.boolean().optional(),
      dryRun: z.boolean().optional(),
      draft: z.boolean().optional(),
      reconcileOnly: z.boolean().optional(),
    }),
  }),
]);
export type RepositoryTask = z.output<typeof repositoryTask>;

const CHECK_KINDS = ['pull', 'merge-group', 'missed', 'rerun'] as const;
export type CheckTask = Extract<RepositoryTask, { kind: (typeof CHECK_KINDS)[number] }>;
export const isCheckTask = (task: RepositoryTask): task is CheckTask => CHECK_KINDS.some((kind) => kind === task.kind);

/** A repository has two lanes, so that a check never waits for a pass. Each runs one job at a time. */
export type Lane = 'repository' | 'checks';
export const laneOf = (task: RepositoryTask): Lane => (isCheckTask(task) ? 'checks' : 'repository');

const serverTask = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('sweep') }),
  z.object({ kind: z.literal('prune') }),
  z.object({ kind: z.literal('installation'), id }),
]);
export type ServerTask = z.output<typeof serverTask>;

export const jobData = z.union([
  z.object({ version: z.literal(1), task: repositoryTask, repoId: id, seen: sighting.optional() }),
  z.object({ version: z.literal(1), task: serverTask }),
]);

/** Only jobs that ask for the very same fold together. */
export function repositoryJob(repoId: number, task: RepositoryTask, seen?: Sighting): NewJob {
  const data = { version: 1, task, repoId, seen };
  const lane = `${laneOf(task)}:${repoId}`;
  return { lane, key: JSON.stringify([task, seen?.installationId]), data, runAt: Date.now() };
}

export function serverJob(task: ServerTask): NewJob {
  const lane = task.kind === 'installation' ? `installation:${task.id}` : task.kind;
  return { lane, key: task.kind, data: { version: 1, task }, runAt: Date.now() };
}

/** How one attempt at a job ended. `next` are the jobs that it calls for. */
export type Outcome =
  | { kind: 'done'; next: NewJob[] }
  /** By a rate limit or a shutdown, which count as no failure. */
  | { kind: 'delayed'; until: number }
  | { kind: 'failed'; retry: boolean; message: string };
