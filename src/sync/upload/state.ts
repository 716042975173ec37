import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { DAY } from '../../catalog/time.ts';
import { digest } from '../../store/ids.ts';
import type { Skip } from '../../store/records.ts';
import { type Changes, FIRST, type ProjectStore, RETENTION } from '../../store/store.ts';
import { storedProposalBranch } from '../proposal/name.ts';
import { proposalState, type StoredProposal, snapshotFile } from './protocol.ts';

const DEFAULT_BRANCH = 'upload-default-branch';

const defaultSchema = z.object({
  version: z.literal(1),
  branch: z.string(),
  commit: z.string(),
  config: snapshotFile,
  environments: z.array(z.object({ branch: z.string(), environment: z.string() })),
});

/** The default branch as last uploaded. Its config speaks for every other branch. */
export type DefaultBranch = Omit<z.output<typeof defaultSchema>, 'version'>;

export const loadDefaultBranch = async (project: ProjectStore): Promise<DefaultBranch | undefined> =>
  defaultSchema.safeParse(await project.note(DEFAULT_BRANCH)).data;

export const saveDefaultBranch = (project: ProjectStore, value: DefaultBranch): Promise<void> =>
  project.apply({ put: { notes: [{ name: DEFAULT_BRANCH, value: { ...value, version: 1 }, expiresAt: null }] } });

/**
 * Whose proposal is meant. Each clone's local branch has a state of its own: otherwise a clone that never had the
 * branch would seem to have deleted it, and so decline everything.
 */
export interface ProposalOwner {
  branch: string;
  clone?: string;
}

const noteOf = ({ branch, clone }: ProposalOwner) => `upload-proposal ${clone} ${branch}`;

async function loadProposal(project: ProjectStore, owner: ProposalOwner): Promise<StoredProposal> {
  const stored = owner.clone
    ? proposalState.extend({ version: z.literal(1) }).safeParse(await project.note(noteOf(owner))).data
    : await project.proposal(await storedProposalBranch(project, owner.branch));
  return { current: stored?.current ?? null, next: stored?.next ?? null };
}

export function proposalPuts(
  owner: ProposalOwner,
  name: string,
  { current, next }: StoredProposal,
): Required<Changes>['put'] {
  if (!owner.clone) return { proposals: [{ branch: name, current, next }] };
  const expiresAt = Date.now() + RETENTION.days * DAY;
  return { notes: [{ name: noteOf(owner), value: { version: 1, current, next }, expiresAt }] };
}

/** What a client must know before it looks at the branch. `position` changes when another client gets ahead of it. */
export async function uploadStatusOf(project: ProjectStore, owner: ProposalOwner) {
  const main = await loadDefaultBranch(project);
  const fed = (await project.feeds()).find(({ branch }) => branch === owner.branch);
  const applied = (main?.branch === owner.branch ? main : fed)?.commit ?? null;
  const proposal = await loadProposal(project, owner);
  const position = digest(JSON.stringify([applied, proposal.current?.commit, proposal.next?.commit]));
  return { main, applied, proposal, proposalBranch: await storedProposalBranch(project, owner.branch), position };
}

/** Keeps the state that a client reached `from` the stored one, and adds the outcome to the last pass's report. */
export async function saveProposal(
  project: ProjectStore,
  owner: ProposalOwner,
  { from, current, next, skipped = [] }: StoredProposal & { from: string | null; skipped?: Skip[] },
): Promise<void> {
  const { branch } = owner;
  const name = await storedProposalBranch(project, branch);
  const stored = (await loadProposal(project, owner)).current?.commit ?? null;
  const commit = current?.commit ?? null;
  if (stored !== from && (next || stored !== commit)) {
    throw new UserError('conflict', `Another sync changed ${name} meanwhile. Sync again.`);
  }
  const [last] = (await project.passes(FIRST)).items;
  const passes = !next && stored !== commit && last?.report.branch === branch ? [last] : [];
  for (const { report } of passes) {
    const entries = current?.lines.length ?? 0;
    report.proposal = commit ? { branch: name, commit, entries, changed: true } : null;
    report.skipped.push(...skipped);
  }
  await project.apply({ put: { ...proposalPuts(owner, name, { current, next }), passes } });
}
