import type { NewCommit } from '../../git/repository.ts';
import { footerFor, type ProposalSummary, presentProposal } from '../../github/body.ts';
import { baseInFiles, summarize } from '../../github/summary.ts';
import type { BranchState, Origin } from '../../store/records.ts';
import type { HostCheckout } from '../host/checkout.ts';
import { withFingerprint } from '../proposal/fingerprint.ts';
import { writeBranch } from '../proposal/write.ts';
import type { CommitFiles } from '../upload/commit-files.ts';
import type { ProposalWork } from './draft.ts';
import { keyMark, shortHash } from './marks.ts';
import { type ProposalRecord, recordComment, withRecord } from './record.ts';

const FOOTER = footerFor('run the workflow with the input `retranslate: true`');

interface Proposal {
  files: CommitFiles;
  warnings: Required<ProposalSummary>['warnings'];
  state: BranchState | null;
  draft: ProposalWork;
}

function recordOf({ record, lines }: ProposalWork, state: BranchState | null): ProposalRecord {
  const marked = (origin: Origin) => new Set(lines.filter((line) => state && line.origin === origin).map(keyMark));
  const personal = Object.entries(state?.files ?? {}).flatMap(([path, file]) => (file.byPerson ? shortHash(path) : []));
  const last = state && { commit: state.commit, base: state.base, shared: state.shared, personal };
  return { ...record, last, human: marked('human'), memory: marked('memory') };
}

/** Moves the branch, and then brings the pull request and the record in it into line. */
export async function writeProposal(
  { repository, pull }: HostCheckout,
  { files, warnings, state: known, draft }: Proposal,
) {
  const wanted = draft.lines.toSorted((a, b) => (`${a.path}\0${a.key}` < `${b.path}\0${b.key}` ? -1 : 1));
  const target = {
    ...repository,
    commit: async (commit: NewCommit) => repository.commit(await withFingerprint(repository, commit, wanted)),
  };
  const destination = { target, branch: pull.head, save: async () => {} };
  const { state, proposal, skipped } = await writeBranch(files.base, destination, known, wanted);
  const written = { proposal, skipped, isChanged: state?.commit !== known?.commit };
  // The branch is not what was planned, so the old record stays, and the next run reads the same again.
  if (skipped.some(({ reason }) => reason === 'raced' || reason === 'unmergeable')) return written;

  const record = recordOf(draft, state);
  const comment = recordComment(record);
  const summary = state && (await summarize(baseInFiles(files), state.lines, wanted, [...warnings, ...skipped]));
  await presentProposal(pull, summary && { ...summary, footer: `${FOOTER}\n\n${comment}` });
  // With no pull request open, the last one holds the record.
  const closed = state ? undefined : pull.latest;
  if (closed && !closed.body.includes(comment)) await pull.setBody(withRecord(closed.body, record));
  return written;
}
