import { z } from 'zod';
import { proposalBranch, type Repository } from '../../git/repository.ts';
import { presentProposal } from '../../github/body.ts';
import { ManagedPull } from '../../github/pull-request.ts';
import { digest } from '../../store/ids.ts';
import { openNote } from '../../store/note.ts';
import type { PassReport } from '../../store/records.ts';
import type { ProposalContext } from '../proposal/proposal.ts';
import type { ProjectHost } from './host.ts';
import { attentionFor, summarizeStored } from './summary.ts';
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
  /** The commit that LocaleOps last moved the branch away from. */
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

const memory = ({ project }: ProjectHost, head: string) => openNote(project, `github-pull:${head}`, MEMORY);

/**
 * Ends the proposal of a branch that is no longer followed. That declines nothing, so its entries go into the proposal
 * of whichever branch feeds the environment next. A branch that a person has committed to stays.
 */
export async function retireProposal(context: ProjectHost, base: string): Promise<void> {
  const { project, api, repository } = context;
  const head = proposalBranch(base);
  const state = (await project.proposal(head))?.current;
  if (!state) return;
  const pull = new ManagedPull(api, head, base);
  await pull.find({ intoAnyBranch: true });
  await pull.withdraw();
  if (!state.shared) await repository.move(head, state.commit, undefined);
  await (await memory(context, head)).set({ open: undefined });
  await project.apply({ put: { proposals: [{ branch: head, current: null, next: null }] } });
}

/** Call it before the branches are fetched, so that a merge which it finds is sure to be in them. */
export async function openProposalPull(context: ProjectHost, base: string): Promise<ProposalPull> {
  const { project, api } = context;
  const head = proposalBranch(base);
  const note = await memory(context, head);
  const stored = await project.proposal(head);
  const commits = [stored?.current?.commit, stored?.next?.commit];
  const isExpected = note.value.open !== undefined || commits.some(Boolean);
  const pull = new ManagedPull(api, head, base);
  if (isExpected) await pull.find();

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
      const found = (hasBranch ? !isExpected : pull.url) ? await pull.find() : pull.latest;
      if (!found || found.state === 'open') return note.set({ open: found?.number });
      const { open, ended = 0, left } = note.value;
      // A failure may have come between opening it and noting that.
      const isOurs = found.number === open || (found.number > ended && commits.includes(found.commit));
      if (isOurs && found.state !== 'obsolete') await takeVerdict(context, pull, left, report);
      await note.set({ open: undefined, ended: found.number });
    },

    async ensure(context) {
      const { envState, report } = context;
      if (report.skipped.some(({ reason }) => reason === 'raced')) return;
      const state = report.proposal && (await project.proposal(head))?.current;
      if (report.proposal && !state) return;
      const attention = state && (await attentionFor(context));
      const madeFrom = digest(JSON.stringify([state?.commit, envState.commit, attention, api.url]));
      const isCurrent = note.value.madeFrom === madeFrom && note.value.body === digest(pull.latest?.body ?? '');
      if (pull.url && isCurrent) return;

      const summary = state && attention ? await summarizeStored(context, state.lines, attention) : null;
      await presentProposal(pull, summary && { ...summary, footer: FOOTER });
      const now = pull.latest;
      if (now?.state === 'open') await note.set({ open: now.number, madeFrom, body: digest(now.body) });
      else if (now && !summary) await note.set({ open: undefined, ended: now.number });
    },
  };
}
