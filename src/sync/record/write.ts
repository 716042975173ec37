import { footerFor, type ProposalSummary, presentProposal } from '../../github/body.ts';
import { baseInFiles, summarize } from '../../github/summary.ts';
import type { BranchState, Origin, Skip } from '../../store/records.ts';
import type { HostCheckout } from '../host/checkout.ts';
import { isLeftAlone, writeBranch } from '../proposal/write.ts';
import type { CommitFiles } from '../upload/commit-files.ts';
import type { ProposalWork } from './draft.ts';
import { keyMark, shortHash } from './marks.ts';
import { type ProposalRecord, recordComment, withRecord } from './record.ts';

const FOOTER = footerFor('run the workflow with the input `retranslate: true`');

interface Proposal {
  files: CommitFiles;
  notes: Skip[];
  failures: Required<ProposalSummary>['warnings'];
  state: BranchState | null;
  draft: ProposalWork;
  /** The base that the branch's values were made for, if none was made in this run. */
  madeFor: string | undefined;
}

function recordOf({ record, lines }: ProposalWork, state: BranchState | null, source: string): ProposalRecord {
  const marked = (origin: Origin) => new Set(lines.filter((line) => state && line.origin === origin).map(keyMark));
  const personal = Object.entries(state?.files ?? {}).flatMap(([path, file]) => (file.byPerson ? shortHash(path) : []));
  const madeFor = source === state?.base ? undefined : source;
  const last = state && { commit: state.commit, base: state.base, madeFor, shared: state.shared, personal };
  return { ...record, last, human: marked('human'), memory: state ? marked('memory') : record.memory };
}

/** Moves the branch, and then brings the pull request and the record in it into line. */
export async function writeProposal(
  { repository, pull, host }: HostCheckout,
  { files, notes, failures, state: known, draft, madeFor }: Proposal,
) {
  const wanted = draft.lines.toSorted((a, b) => (`${a.path}\0${a.key}` < `${b.path}\0${b.key}` ? -1 : 1));
  const destination = { target: repository, branch: pull.head, host, save: async () => {} };
  const { state, proposal, skipped } = await writeBranch(files.base, destination, known, wanted);
  const written = { proposal, skipped, isChanged: state?.commit !== known?.commit };
  // The branch is not what was planned, so the old record stays, and the next run reads the same again.
  if (
    isLeftAlone([...notes, ...skipped]) ||
    skipped.some(({ reason }) => reason === 'blocked' || reason === 'unmergeable')
  )
    return written;

  const record = recordOf(draft, state, (!written.isChanged && madeFor) || files.base.commit);
  const comment = recordComment(record);
  const summary =
    state && (await summarize(baseInFiles(files), state.lines, wanted, [...notes, ...failures, ...skipped]));
  await presentProposal(pull, summary && { ...summary, footer: `${FOOTER}\n\n${comment}` }, files.config.proposal);
  // With no pull request open, the last one holds the record.
  const closed = state ? undefined : pull.latest;
  if (closed && !closed.body.includes(comment)) await pull.setBody(withRecord(closed.body, record));
  return written;
}
