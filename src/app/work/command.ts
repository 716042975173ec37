import { z } from 'zod';
import { messageOf } from '../../catalog/errors.ts';
import { canonicalLocale } from '../../catalog/locale.ts';
import { DAY } from '../../catalog/time.ts';
import { counted } from '../../catalog/wording.ts';
import { code, prose } from '../../github/markdown.ts';
import { getPull, ifFound } from '../../github/repo.ts';
import { call } from '../../operations/hosted/operation.ts';
import { retranslate } from '../../operations/hosted/sync.ts';
import type { PassReport } from '../../store/records.ts';
import type { RepositoryTask } from '../jobs.ts';
import { isTerminal } from './failure.ts';
import type { JobContext } from './job-context.ts';
import { passNow } from './sync.ts';

type Command = RepositoryTask & { kind: 'command' };

/** Longer than GitHub offers to deliver an event again. */
const REMEMBERED_MS = 30 * DAY;

const USAGE = [
  'The commands are:',
  '- `/localeops retranslate [locale] [key]` drafts declined, failed and machine-made strings again. `*` is any locale, or any part of a key.',
  '- `/localeops sync` runs a pass now.',
  '- `/localeops confirm` lets a held removal through.',
].join('\n');

/** How far a command has come, so that neither a retry nor a second delivery repeats a step. */
const progressSchema = z.object({
  version: z.literal(1),
  asked: z.int().optional(),
  /** The removal that `confirm` found held. */
  held: z.string().optional(),
  reply: z.string().optional(),
  done: z.boolean().optional(),
});
type Progress = z.output<typeof progressSchema>;
type Advance = (step: Partial<Progress>) => Promise<void>;

async function mayWrite({ api: { octokit, owner, repo } }: JobContext, username: string): Promise<boolean> {
  const route = 'GET /repos/{owner}/{repo}/collaborators/{username}/permission';
  const permission = (await ifFound(octokit.request(route, { owner, repo, username })))?.permission;
  return permission === 'admin' || permission === 'write';
}

function outcomeOf({ branch, commit, releases, drafted, proposal, held, errors }: PassReport): string {
  return [
    `Read ${code(branch)} at ${commit?.slice(0, 7)}: ${counted(releases.length, 'release')}, ${drafted} drafted.`,
    proposal ? `The proposal holds ${counted(proposal.entries, 'string')}.` : 'There is nothing to propose.',
    held.length > 0 ? 'A removal is held: `/localeops confirm` lets it through.' : '',
    errors.length > 0 ? `The files have ${counted(errors.length, 'error')}, which the commit's check lists.` : '',
  ]
    .filter(Boolean)
    .join(' ');
}

/** A command is about the branch that its pull request goes into, if that is followed, and else the default one. */
async function envStateFor({ api, project, remote }: JobContext, number: number) {
  const { data } = await getPull(api, number);
  const feeds = (await project?.feeds()) ?? [];
  const fed =
    feeds.find(({ branch }) => branch === data.base.ref) ??
    feeds.find(({ branch }) => branch === remote.default_branch);
  return fed && project?.envState(fed.environment);
}

async function carryOut(context: JobContext, { words, number, login }: Command, progress: Progress, advance: Advance) {
  const [verb, ...rest] = words;
  if (verb !== 'retranslate' && !((verb === 'sync' || verb === 'confirm') && rest.length === 0)) return USAGE;
  const { project, env } = context;
  const envState = await envStateFor(context, number);
  if (verb === 'sync' || !envState || !project) return outcomeOf(await passNow(context, { branch: envState?.branch }));

  if (verb === 'confirm') {
    const held = envState.held.map(({ file, keys }) => `${counted(keys, 'key')} from ${code(file)}`).join(', ');
    if (!held && !progress.held) return `No removal is held on ${code(envState.branch)}.`;
    if (!progress.held) await advance({ held });
    // A retry must not let through a later removal, which the person never saw.
    const report = await passNow(context, { branch: envState.branch, confirm: held === progress.held });
    return `Confirmed the removal of ${progress.held}. ${outcomeOf(report)}`;
  }

  if (progress.asked === undefined) {
    const [first = '*', ...others] = rest;
    const locale = envState.layout.locales.find((each) => each === (canonicalLocale(first) ?? first));
    const key = (locale || first === '*' ? others : rest).join(' ').replace(/^`(.+)`$/, '$1') || undefined;
    const caller = { project, env, actor: login, scopes: ['write' as const] };
    await advance(await call(retranslate, caller, { environment: envState.environment, locale, key, redo: true }));
  }
  const report = await passNow(context, { branch: envState.branch });
  return `Asked again for ${counted(progress.asked ?? 0, 'string')}. ${outcomeOf(report)}`;
}

/** Obeys a comment from someone with write access, and answers it once. Anyone else gets no answer. */
export async function obeyCommand(context: JobContext, command: Command): Promise<void> {
  const { octokit, owner, repo } = context.api;
  const name = `github-command:${context.remote.id}:${command.id}`;
  const progress = progressSchema.safeParse(await context.store.notes.get(name)).data ?? { version: 1 };
  const advance: Advance = (step) =>
    context.store.notes.put({ name, value: Object.assign(progress, step), expiresAt: Date.now() + REMEMBERED_MS });
  if (progress.done || !(await mayWrite(context, command.login))) return;

  const thread = { owner, repo, issue_number: command.number };
  const marker = `<!-- localeops:reply ${command.id} -->`;
  const route = 'GET /repos/{owner}/{repo}/issues/{issue_number}/comments';
  const comments = progress.reply ? await octokit.paginate(route, { ...thread, per_page: 100 }) : [];
  if (!progress.reply) {
    const reply = await carryOut(context, command, progress, advance).catch((error) => {
      if (!isTerminal(error)) throw error;
      return prose(messageOf(error), 4000);
    });
    await advance({ reply });
  }
  if (!comments.some(({ user, body }) => user?.type === 'Bot' && body?.startsWith(marker))) {
    const body = `${marker}\n${progress.reply}`;
    await octokit.request('POST /repos/{owner}/{repo}/issues/{issue_number}/comments', { ...thread, body });
  }
  await advance({ done: true });
}
