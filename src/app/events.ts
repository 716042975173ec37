import { z } from 'zod';
import { NO_COMMIT } from '../github/repo.ts';
import { parseInput } from '../operations/define.ts';
import type { NewJob } from '../store/queue.ts';
import { commitId, type RepositoryTask, repositoryJob, serverJob } from './jobs.ts';

const HEADS = 'refs/heads/';
const COMMAND = /^\/localeops(?:[ \t]+(.*))?$/;
const MOST_COMMAND_LENGTH = 5000;

const WAKE_A_PROPOSAL = ['closed', 'reopened', 'auto_merge_disabled', 'dequeued'];

const id = z.int().positive();
const installed = z.object({ installation: z.object({ id }) });
const inRepository = installed.extend({
  action: z.string().optional(),
  repository: z.object({ id, full_name: z.string(), default_branch: z.string().optional() }),
});

type Common = z.output<typeof inRepository>;
type Reader = (payload: unknown, common: Common) => RepositoryTask[];

function on<Shape extends z.ZodRawShape>(
  shape: Shape,
  tasks: (event: z.output<z.ZodObject<Shape>>, common: Common) => RepositoryTask[],
): Reader {
  const schema = z.object(shape);
  return (payload, common) => tasks(parseInput(schema, payload), common);
}

const pullRequest = z.object({ number: id, head: z.object({ ref: z.string() }) });
const checked = z.object({ head_sha: commitId });

const READERS: Record<string, Reader> = {
  push: on({ ref: z.string(), after: commitId }, ({ ref, after }, { repository }) => {
    if (!ref.startsWith(HEADS)) return [];
    const branch = ref.slice(HEADS.length);
    return [branch === repository.default_branch ? { kind: 'sync' } : { kind: 'push', branch, commit: after }];
  }),

  pull_request: on(
    { pull_request: pullRequest, changes: z.object({ base: z.unknown().optional() }).optional() },
    ({ pull_request: { number, head }, changes }, { action = '' }) => {
      const isRetargeted = action === 'edited' && changes?.base !== undefined;
      const needsCheck = isRetargeted || ['opened', 'synchronize', 'reopened', 'closed'].includes(action);
      // Only the store knows the proposals' names, so this is told as a push that the store cannot have seen.
      const news = { kind: 'push', branch: head.ref, commit: NO_COMMIT } as const;
      return [
        ...(WAKE_A_PROPOSAL.includes(action) ? [news] : []),
        ...(needsCheck ? [{ kind: 'pull', number } as const] : []),
      ];
    },
  ),

  merge_group: on(
    { merge_group: checked.extend({ base_sha: commitId, base_ref: z.string() }) },
    ({ merge_group: { base_sha: base, head_sha: head, base_ref } }, { action }) =>
      action === 'checks_requested' ? [{ kind: 'merge-group', base, head, branch: base_ref.replace(HEADS, '') }] : [],
  ),

  issue_comment: on(
    {
      issue: z.object({ number: id, pull_request: z.unknown().optional() }),
      comment: z.object({ id, body: z.string(), user: z.object({ login: z.string(), type: z.string() }).nullable() }),
    },
    ({ issue, comment: { id, body, user } }, { action }) => {
      const command = COMMAND.exec(body.trimStart().slice(0, MOST_COMMAND_LENGTH).split(/\r?\n/)[0] ?? '');
      if (action !== 'created' || !command || !issue.pull_request || !user || user.type === 'Bot') return [];
      const words = (command[1] ?? '').split(' ').filter(Boolean);
      return [{ kind: 'command', id, number: issue.number, login: user.login, words }];
    },
  ),

  check_run: on({ check_run: checked }, ({ check_run }, { action }) =>
    action === 'rerequested' ? [{ kind: 'rerun', commit: check_run.head_sha }] : [],
  ),

  check_suite: on({ check_suite: checked }, ({ check_suite }, { action }) =>
    action === 'rerequested' ? [{ kind: 'rerun', commit: check_suite.head_sha }] : [],
  ),

  repository: () => [{ kind: 'review', relink: true }],
};

const named = z.array(z.object({ id, full_name: z.string() })).default([]);
const selection = installed.extend({ repositories_added: named, repositories_removed: named });

/** Adding one repository to a large installation is no reason to look at all the others. */
function installationJobs(payload: unknown): NewJob[] {
  const { installation, repositories_added: added, repositories_removed: removed } = parseInput(selection, payload);
  const jobs = [...added, ...removed].map(({ id, full_name: fullName }) =>
    repositoryJob(id, { kind: 'review', relink: true }, { installationId: installation.id, fullName }),
  );
  return jobs.length > 0 ? jobs : [serverJob({ kind: 'installation', id: installation.id })];
}

/** The jobs that an event calls for. It says only where to look: each job reads the present state from GitHub. */
export function jobsFor(name: string, payload: unknown): NewJob[] {
  if (name === 'installation' || name === 'installation_repositories') return installationJobs(payload);
  const read = Object.hasOwn(READERS, name) ? READERS[name] : undefined;
  if (!read) return [];
  const common = parseInput(inRepository, payload);
  const seen = { installationId: common.installation.id, fullName: common.repository.full_name };
  return read(payload, common).map((task) => repositoryJob(common.repository.id, task, seen));
}
