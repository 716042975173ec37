import { z } from 'zod';
import { proposalBranch } from '../../catalog/config/proposal-branch.ts';
import { openNote } from '../../store/note.ts';
import { type ProposalContext, readProposal } from '../proposal/proposal.ts';

/**
 * Takes in what people did on an environment's last proposal, once its branch or `proposal.branch` has another name.
 * That declines nothing. The former branch goes, unless a person has committed to it.
 */
export async function takeFormerProposal(pass: ProposalContext): Promise<void> {
  const { project, repository, envState } = pass;
  const note = await openNote(project, `proposal-of:${envState.environment}`, { name: z.string(), base: z.string() });
  const name = proposalBranch(envState.branch, envState.config);
  const { name: former = name, base } = note.value;
  const isAnothers = async () =>
    base !== envState.branch && (await project.feeds()).some(({ branch }) => branch === base);
  if (former !== name && !(await isAnothers())) {
    const head = await repository.latest(former);
    const state = head && (await project.proposal(former))?.current && (await readProposal(pass, head, former));
    if (state && !state.shared) await repository.move(former, state.commit, undefined);
    await project.apply({ put: { proposals: [{ branch: former, current: null, next: null }] } });
  }
  await note.set({ name, base: envState.branch });
}
