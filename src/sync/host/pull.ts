import { z } from 'zod';
import { proposalBranch } from '../../catalog/config/proposal-branch.ts';
import type { Repository } from '../../git/repository.ts';
import { presentProposal } from '../../github/body.ts';
import { ManagedPull } from '../../github/pull-request.ts';
import { moveUnlessRefused } from '../../github/target.ts';
import { digest } from '../../store/ids.ts';
import { openNote } from '../../store/note.ts';
import type { BranchState, PassReport } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import type { ProposalHost } from '../proposal/host.ts';
import { type ProposalContext, readProposal } from '../proposal/proposal.ts';
import { isLeftAlone } from '../proposal/write.ts';
import type { ProjectHost } from './host.ts';
import { proposalHost } from './proposal-host.ts';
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
  /** The head of a branch that stayed when its proposal ended. */
  leftOver: z.string(),
  /** Digests of what the body was made from, and of the body. */
  madeFrom: z.string(),
  body: z.string(),
};

/** One branch's translation pull request, for the length of a pass. */
export interface ProposalPull extends Pick<Repository, 'move'> {
  head: string;
  host: ProposalHost;
  takeVerdict(report: PassReport): Promise<void>;
  /** Takes in what people did on its branch. */
  read(context: ProposalContext): Promise<BranchState | null>;
  ensure(context: ProposalContext): Promise<void>;
}

const memory = (project: ProjectStore, head: string) => openNote(project, `github-pull:${head}`, MEMORY);

/** The number of the pull request that was open for a proposal's branch when last seen. */
export const openPullNumber = async (project: ProjectStore, head: string): Promise<number | undefined> =>
  (await memory(project, head)).value.open;

const naming = (project: ProjectStore, base: string) => openNote(project, `github-head:${base}`, { name: z.string() });

/** The name that a branch's proposal has on GitHub. It follows the config once the former one has been ended. */
export const proposalHead = async (project: ProjectStore, base: string): Promise<string> =>
  (await naming(project, base)).value.name ?? proposalBranch(base, undefined);

/**
 * Ends the proposal of a branch that is no longer followed. That declines nothing, so its entries go into the proposal
 * of whichever branch feeds the environment next. A branch that a person has committed to stays.
 */
export async function retireProposal({ project, api, repository }: ProjectHost, base: string): Promise<void> {
  const head = await proposalHead(project, base);
  const state = (await project.proposal(head))?.current;
  if (!state) return;
  const pull = new ManagedPull(api, head, base);
  await pull.find({ intoAnyBranch: true });
  await pull.withdraw();
  if (!state.shared) await moveUnlessRefused(repository, head, state.commit, undefined);
  await (await memory(project, head)).set({ open: undefined });
  await project.apply({ put: { proposals: [{ branch: head, current: null, next: null }] } });
}

/** After `proposal.branch` has changed. What is pending goes into a new pull request, with what people wrote on the old. */
export async function renameProposal(host: ProjectHost, old: ProposalPull, pass: ProposalContext, name: string) {
  const { branch } = pass.envState;
  if ((await host.project.proposal(old.head))?.current) await old.read(pass);
  await retireProposal(host, branch);
  await (await naming(host.project, branch)).set({ name });
  const pull = await openProposalPull(host, branch);
  await pull.takeVerdict(pass.report);
  return pull;
}

/** Call it before the branches are fetched, so that a merge which it finds is sure to be in them. */
export async function openProposalPull(context: ProjectHost, base: string): Promise<ProposalPull> {
  const { project, api, repository } = context;
  const head = await proposalHead(project, base);
  const note = await memory(project, head);
  const stored = await project.proposal(head);
  const commits = [stored?.current?.commit, stored?.next?.commit];
  const isExpected = note.value.open !== undefined || commits.some(Boolean);
  const pull = new ManagedPull(api, head, base);
  const branches = async () => (await repository.heads()).branches;
  // A failure here is for `takeVerdict` to throw, as it must not keep the branch from being released.
  const looked = isExpected ? pull.find() : undefined;
  await looked?.catch(() => undefined);

  return {
    head,
    host: proposalHost(pull, async () => (await branches()).keys()),

    async move(branch, from, to) {
      await note.set({ left: from });
      return repository.move(branch, from, to);
    },

    async takeVerdict(report) {
      await looked;
      const tip = (await branches()).get(head);
      const found = (tip ? !isExpected : pull.url) ? await pull.find() : pull.latest;
      if (!found || found.state === 'open') return note.set({ open: found?.number, leftOver: undefined });
      const { open, ended = 0, left } = note.value;
      // A failure may have come between opening it and noting that.
      const isOurs = found.number === open || (found.number > ended && commits.includes(found.commit));
      if (isOurs && found.state !== 'obsolete') await takeVerdict(context, pull, left, report);
      // It could not be deleted, or a person has restored it and may yet reopen the pull request.
      const isKnown = Boolean((await project.proposal(head))?.current) || commits[1] === tip;
      if (tip === note.value.leftOver || (!isKnown && pull.endedAt(tip))) pull.leftOver = tip;
      await note.set({ open: undefined, ended: found.number, leftOver: pull.leftOver });
    },

    async read(pass) {
      const tip = (await branches()).get(head);
      return readProposal(pass, tip === pull.leftOver ? undefined : tip, head);
    },

    async ensure(context) {
      const { envState, report } = context;
      await note.set({ leftOver: pull.leftOver });
      if (isLeftAlone(report.skipped)) return;
      const state = report.proposal && (await project.proposal(head))?.current;
      if (report.proposal && !state) return;
      const attention = state && (await attentionFor(context));
      const madeFrom = digest(JSON.stringify([state?.commit, envState.commit, attention, api.url]));
      const isCurrent = note.value.madeFrom === madeFrom && note.value.body === digest(pull.latest?.body ?? '');
      if (pull.url && isCurrent) return;

      const summary = state && attention ? await summarizeStored(context, state.lines, attention) : null;
      await presentProposal(pull, summary && { ...summary, footer: FOOTER }, envState.config.proposal);
      const now = pull.latest;
      if (now?.state === 'open') await note.set({ open: now.number, madeFrom, body: digest(now.body) });
      else if (now && !summary) await note.set({ open: undefined, ended: now.number });
    },
  };
}
