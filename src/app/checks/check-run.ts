import { z } from 'zod';
import { digest, newId } from '../../store/ids.ts';
import type { Notes } from '../../store/store.ts';
import type { JobContext } from '../work/job-context.ts';

/** People make these required by name, so they never change. */
export const CHECK_NAMES = { change: 'LocaleOps', release: 'LocaleOps release' } as const;
type CheckName = (typeof CHECK_NAMES)[keyof typeof CHECK_NAMES];

const ANNOTATIONS_PER_REQUEST = 50;
const REMEMBERED_MS = 180 * 24 * 3_600_000;

export interface Annotation {
  path: string;
  start_line: number;
  end_line: number;
  annotation_level: 'failure' | 'warning';
  title: string;
  message: string;
}

export interface Check {
  conclusion: 'success' | 'neutral' | 'failure';
  title: string;
  summary: string;
  annotations?: readonly Annotation[];
}

/** Stored before the first request, so that a retry knows to look for what that request may have made. */
const memorySchema = z.object({
  version: z.literal(1),
  content: z.string(),
  externalId: z.string(),
  done: z.boolean(),
  /** For a change, the branch that it was compared with. */
  basis: z.string(),
});

const noteName = (repoId: number, name: CheckName, commit: string) => `github-check:${repoId}:${commit}:${name}`;

const recall = async ({ store, remote }: JobContext, name: CheckName, commit: string) =>
  memorySchema.safeParse(await store.notes.get(noteName(remote.id, name, commit))).data;

const remember = (
  { store, remote }: JobContext,
  name: CheckName,
  commit: string,
  value: z.output<typeof memorySchema>,
) => store.notes.put({ name: noteName(remote.id, name, commit), value, expiresAt: Date.now() + REMEMBERED_MS });

/** The `basis` of the commit's finished check. */
export async function checkedOn(context: JobContext, name: CheckName, commit: string): Promise<string | undefined> {
  const memory = await recall(context, name, commit);
  return memory?.done ? memory.basis : undefined;
}

export async function forgetChecks(notes: Notes, repoId: number, commit: string): Promise<void> {
  for (const name of Object.values(CHECK_NAMES)) await notes.take(noteName(repoId, name, commit));
}

async function findRun(
  { api: { octokit, owner, repo } }: JobContext,
  name: CheckName,
  ref: string,
  externalId: string,
) {
  const request = { owner, repo, ref, check_name: name, filter: 'all' as const, per_page: 100 };
  const runs = await octokit.paginate('GET /repos/{owner}/{repo}/commits/{ref}/check-runs', request);
  return runs.find((run) => run.external_id === externalId);
}

/** Updates append their annotations, so a run that was begun goes on from as many as GitHub has. */
async function send(
  context: JobContext,
  name: CheckName,
  commit: string,
  check: Check,
  externalId: string,
  isRetry: boolean,
) {
  const { octokit, owner, repo } = context.api;
  const { conclusion, title, summary, annotations = [] } = check;
  const begun = isRetry ? await findRun(context, name, commit, externalId) : undefined;
  if (begun?.status === 'completed') return;
  let id = begun?.id;
  let sent = begun?.output.annotations_count ?? 0;
  do {
    const output = { title, summary, annotations: annotations.slice(sent, sent + ANNOTATIONS_PER_REQUEST) };
    sent += ANNOTATIONS_PER_REQUEST;
    const state =
      sent >= annotations.length
        ? ({ status: 'completed', conclusion } as const)
        : ({ status: 'in_progress' } as const);
    const common = { owner, repo, output, ...state };
    if (id)
      await octokit.request('PATCH /repos/{owner}/{repo}/check-runs/{check_run_id}', { ...common, check_run_id: id });
    else {
      const run = { ...common, name, head_sha: commit, external_id: externalId };
      id = Number((await octokit.request('POST /repos/{owner}/{repo}/check-runs', run)).data.id);
    }
  } while (sent < annotations.length);
}

/** Reports a check on a commit, unless that very report is there. */
export async function ensureCheck(context: JobContext, name: CheckName, commit: string, check: Check, basis = '') {
  const content = digest(JSON.stringify(check));
  const earlier = await recall(context, name, commit);
  const same = earlier?.content === content ? earlier : undefined;
  if (same?.done && same.basis === basis) return;
  const memory = { version: 1 as const, content, basis, externalId: same?.externalId ?? newId('check') };
  if (!same?.done) {
    if (!same) await remember(context, name, commit, { ...memory, done: false });
    await send(context, name, commit, check, memory.externalId, same !== undefined);
  }
  await remember(context, name, commit, { ...memory, done: true });
}
