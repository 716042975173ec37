import { z } from 'zod';
import { proposalBranch, type Repository } from '../../git/repository.ts';
import { compareUrl, proposalBody, proposalTitle } from '../../github/body.ts';
import { ensurePullRequest, findPullRequest } from '../../github/pull-request.ts';
import { digest } from '../../store/ids.ts';
import type { PassReport } from '../../store/records.ts';
import type { ProposalContext } from '../../sync/proposal/proposal.ts';
import type { ProjectJobContext } from '../work/job-context.ts';
import { openNote } from '../work/note.ts';
import { attentionFor, summarize } from './summary.ts';
import { takeVerdict } from './verdict.ts';

const FOOTER = [
  '---',
  '- **Merge** to release these strings.',
  '- **Fix** a value by committing to this branch. Your commits stay, and no machine value replaces yours.',
  '- **Decline** one string by removing its line, or all of them by closing this pull request.',
  '- **Ask again** by commenting `/localeops retranslate [locale] [key]`.',
].join('\n');

const MEMORY = {
  /** The pull request that was open when last seen, and the newest one whose end has been taken in. */
  open: z.int(),
  ended: z.int(),
  left: z.string(),
  /** Digests of what the body was made from, and of the body. */
  madeFrom: z.string(),
  body: z.string(),
};

/** One branch's translation pull request, for the length of a pass. */
export interface ProposalPull {
  repository: Repository;
  takeVerdict(report: PassReport): Promise<void>;
  ensure(context: ProposalContext): Promise<void>;
}

const memory = ({ project }: ProjectJobContext, head: string) => openNote(project, `github-pull:${head}`, MEMORY);

/**
 * Ends the proposal of a branch that is no longer followed. That declines nothing, so its entries go into the proposal
 * of whichever branch feeds the environment next. A branch that a person has committed to stays.
 */
export async function retireProposal(context: ProjectJobContext, base: string): Promise<void> {
  const { project, api, repository } = context;
  const head = proposalBranch(base);
  const state = (await project.proposal(head))?.current;
  if (!state) return;
  await ensurePullRequest(api, { head, base, text: undefined }, await findPullRequest(api, head));
  if (!state.shared) await repository.move(head, state.commit, undefined);
  await (await memory(context, head)).set({ open: undefined });
  await project.apply({ put: { proposals: [{ branch: head, current: null, next: null }] } });
}

/** Call it before the branches are fetched: what then says "merged" is sure to be in them. */
export async function openProposalPull(context: ProjectJobContext, base: string): Promise<ProposalPull> {
  const { project, api, remote } = context;
  const head = proposalBranch(base);
  const note = await memory(context, head);
  const stored = await project.proposal(head);
  const commits = [stored?.current?.commit, stored?.next?.commit];
  const isExpected = note.value.open !== undefined || commits.some(Boolean);
  let found = isExpected ? await findPullRequest(api, head, base) : undefined;

  return {
    repository: {
      ...context.repository,
      async move(branch, from, to) {
        await note.set({ left: from });
        return context.repository.move(branch, from, to);
      },
    },

    async takeVerdict(report) {
      const hasBranch = (await context.repository.heads()).branches.has(head);
      if (hasBranch ? !isExpected : found?.state === 'open') found = await findPullRequest(api, head, base);
      if (!found || found.state === 'open') return note.set({ open: found?.number });
      const { open, ended = 0, left } = note.value;
      // A failure may have come between opening it and noting that.
      const isOurs = found.number === open || (found.number > ended && commits.includes(found.commit));
      if (isOurs && found.state !== 'obsolete') await takeVerdict(context, found, left, report);
      await note.set({ open: undefined, ended: found.number });
    },

    async ensure(context) {
      const { envState, report } = context;
      if (report.skipped.some(({ reason }) => reason === 'raced')) return;
      const state = report.proposal && (await project.proposal(head))?.current;
      if (report.proposal && !state) return;
      const attention = state && (await attentionFor(context));
      const madeFrom = digest(JSON.stringify([state?.commit, envState.commit, attention, remote.html_url]));
      const isCurrent = note.value.madeFrom === madeFrom && note.value.body === digest(found?.body ?? '');
      if (found?.state === 'open' && isCurrent) return;

      const restUrl = compareUrl(remote.html_url, base, head);
      const summary = state && attention && (await summarize(context, state.lines, attention));
      const body = summary && proposalBody({ ...summary, restUrl, footer: FOOTER });
      const text = body ? { title: proposalTitle(base), body } : undefined;
      const pull = await ensurePullRequest(api, { head, base, text }, found);
      if (pull?.state === 'open') await note.set({ open: pull.number, madeFrom, body: digest(pull.body) });
      else if (pull && !text) await note.set({ open: undefined, ended: pull.number });
    },
  };
}
