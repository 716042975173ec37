import { z } from 'zod';
import { DAY } from '../../catalog/time.ts';
import { digest, newId } from '../../store/ids.ts';
import type { Notes } from '../../store/store.ts';
import type { GitHubRepo } from '../repo.ts';

/** People make these required by name, so they never change. */
export const CHECK_NAMES = { change: 'LocaleOps', release: 'LocaleOps release' } as const;
type CheckName = (typeof CHECK_NAMES)[keyof typeof CHECK_NAMES];

const ANNOTATIONS_PER_REQUEST = 50;
const REMEMBERED_MS = 180 * DAY;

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

export async function forgetChecks(notes: Notes, repoId: number, commit: string): Promise<void> {
  for (const name of Object.values(CHECK_NAMES)) await notes.take(noteName(repoId, name, commit));
}

type Run = { name: CheckName; head_sha: string; external_id: string };

async function findRun({ octokit, owner, repo }: GitHubRepo, { name, head_sha, external_id }: Run) {
  const request = { owner, repo, ref: head_sha, check_name: name, filter: 'all' as const, per_page: 100 };
  const runs = await octokit.paginate('GET /repos/{owner}/{repo}/commits/{ref}/check-runs', request);
  return runs.find((run) => run.external_id === external_id);
}

/** Updates append their annotations, so a run that was begun goes on from as many as GitHub has. */
async function send(github: GitHubRepo, run: Run, check: Check, isRetry: boolean) {
  const { octokit, owner, repo } = github;
  const { conclusion, title, summary, annotations = [] } = check;
  const begun = isRetry ? await findRun(github, run) : undefined;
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
    else id = Number((await octokit.request('POST /repos/{owner}/{repo}/check-runs', { ...common, ...run })).data.id);
  } while (sent < annotations.length);
}

export type Checks = ReturnType<typeof openChecks>;

/** One repository's check runs. What has been reported is kept in `notes`. */
export function openChecks(github: GitHubRepo, notes: Notes, repoId: number) {
  const reported = async (name: CheckName, commit: string) =>
    memorySchema.safeParse(await notes.get(noteName(repoId, name, commit))).data;

  return {
    /** The `basis` of the commit's finished check. */
    async basisOf(name: CheckName, commit: string): Promise<string | undefined> {
      const memory = await reported(name, commit);
      return memory?.done ? memory.basis : undefined;
    },

    /** Reports a check on a commit, unless that very report is there. */
    async ensure(name: CheckName, commit: string, check: Check, basis = ''): Promise<void> {
      const content = digest(JSON.stringify(check));
      const earlier = await reported(name, commit);
      const same = earlier?.content === content ? earlier : undefined;
      if (same?.done && same.basis === basis) return;
      const externalId = same?.externalId ?? newId('check');
      const remember = (done: boolean) => {
        const value = { version: 1, content, basis, externalId, done };
        return notes.put({ name: noteName(repoId, name, commit), value, expiresAt: Date.now() + REMEMBERED_MS });
      };
      if (!same) await remember(false);
      if (!same?.done) await send(github, { name, head_sha: commit, external_id: externalId }, check, Boolean(same));
      await remember(true);
    },
  };
}
