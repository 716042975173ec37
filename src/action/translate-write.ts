import { type NewCommit, proposalBranch } from '../git/repository.ts';
import type { ProposalSummary } from '../github/body.ts';
import type { PullRequest } from '../github/pull-request.ts';
import { summarize } from '../operations/proposal/summary.ts';
import type { BranchState, Origin } from '../store/records.ts';
import { withFingerprint } from '../sync/proposal/fingerprint.ts';
import { writeBranch } from '../sync/proposal/write.ts';
import type { ProposalWork } from '../sync/record/draft.ts';
import { keyMark, shortHash } from '../sync/record/marks.ts';
import { type ProposalRecord, recordComment, withRecord } from '../sync/record/record.ts';
import type { CommitFiles } from '../sync/upload/commit-files.ts';
import { footerFor, type Stage } from './stage.ts';

const FOOTER = footerFor(
  'To have declined strings drafted again, run the workflow with the input `retranslate: true`.',
);

interface Proposal {
  files: CommitFiles;
  branch: string;
  pull: PullRequest | undefined;
  state: BranchState | null;
  draft: ProposalWork;
}

function recordOf({ record, lines }: ProposalWork, state: BranchState | null): ProposalRecord {
  const marked = (origin: Origin) => new Set(lines.filter((line) => state && line.origin === origin).map(keyMark));
  const personal = Object.entries(state?.files ?? {}).flatMap(([path, file]) => (file.byPerson ? shortHash(path) : []));
  const last = state && { commit: state.commit, base: state.base, shared: state.shared, personal };
  return { ...record, last, human: marked('human'), memory: marked('memory') };
}

/** With no pull request open, the last one holds the record. */
async function keepInClosed({ github: { octokit, owner, repo } }: Stage, pull: PullRequest, record: ProposalRecord) {
  if (pull.body.includes(recordComment(record))) return;
  const request = { owner, repo, pull_number: pull.number, body: withRecord(pull.body, record) };
  await octokit.request('PATCH /repos/{owner}/{repo}/pulls/{pull_number}', request);
}

/** Moves the branch, and then brings the pull request and the record in it into line. */
export async function writeProposal(stage: Stage, given: Proposal, warnings: Required<ProposalSummary>['warnings']) {
  const { files, branch, pull, state: known, draft } = given;
  const { repository } = stage;
  const wanted = draft.lines.toSorted((a, b) => (`${a.path}\0${a.key}` < `${b.path}\0${b.key}` ? -1 : 1));
  const target = { ...repository, commit: (commit: NewCommit) => repository.commit(withFingerprint(commit)) };
  const destination = { target, branch: proposalBranch(branch), save: async () => {} };
  const { state, proposal, skipped } = await writeBranch(files.base, destination, known, wanted);
  const written = { proposal, skipped, isChanged: state?.commit !== known?.commit };
  const urlOf = (now: PullRequest | undefined) => (now?.state === 'open' ? now.url : undefined);
  // The branch is not what was planned, so the old record stays, and the next run reads the same again.
  const isStuck = skipped.some(({ reason }) => reason === 'raced' || reason === 'unmergeable');
  if (isStuck) return { ...written, url: urlOf(pull) };

  const record = recordOf(draft, state);
  const summary = state && summarize(files, wanted, state);
  const text = summary && {
    ...summary,
    warnings: [...warnings, ...skipped, ...summary.warnings],
    footer: `${FOOTER}\n\n${recordComment(record)}`,
  };
  const now = await stage.present(text ?? undefined, pull);
  if (now && !state) await keepInClosed(stage, now, record);
  return { ...written, url: urlOf(now) };
}
