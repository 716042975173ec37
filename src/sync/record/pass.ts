import { UserError } from '../../catalog/errors.ts';
import type { Limits } from '../../catalog/limits.ts';
import type { Translator } from '../../translate/types.ts';
import type { HostCheckout } from '../host/checkout.ts';
import { type CommitFiles, openCommit } from '../upload/commit-files.ts';
import { tasksFor } from '../worktree/translations.ts';
import { fillDraft, planDraft } from './draft.ts';
import { withValuesFromElsewhere } from './elsewhere.ts';
import { pastOf, reachesConfig } from './history.ts';
import { reasonNotToDraft } from './hold.ts';
import { type ProposalRecord, readRecord } from './record.ts';
import { reviewStateOf } from './review-state.ts';
import { viewOf } from './view.ts';
import { writeProposal } from './write.ts';

type Request = Parameters<typeof planDraft>[2] & { dryRun: boolean };

/** After a force-push, GitHub may have let the recorded commit go. All of the branch is then a person's. */
async function withLastCommit(
  { remote }: HostCheckout,
  commit: string,
  record: ProposalRecord,
): Promise<ProposalRecord> {
  try {
    if (record.last)
      await remote.fetchWith(commit, [record.last.commit, record.last.base, record.last.madeFor ?? commit]);
    return record;
  } catch (error) {
    if (error instanceof UserError && /not our ref|unadvertised object/.test(error.message))
      return { ...record, last: null };
    throw error;
  }
}

/** A pass with no store: the pull request's record stands in for one. Undefined when the branch is gone. */
export async function runRecordPass(
  checkout: HostCheckout,
  request: Request,
  limits: Limits,
  translatorFor: (files: CommitFiles) => { provider: string; translator: Translator | undefined },
) {
  const { dir, folder, branch, remote, repository } = checkout;
  const { commit, proposal: head, leftOver } = await checkout.look();
  if (!commit) return undefined;
  const { latest: pull, github } = checkout.pull;

  const stored = readRecord(pull, folder);
  const others = [head ?? leftOver ?? [], pull && stored.last ? pull.commit : []].flat();
  const record = await withLastCommit(checkout, commit, stored);
  await remote.fetchWith(commit, others, () => reachesConfig(dir, folder, commit));
  const files = await openCommit(repository, { branch, commit }, limits);
  const { provider, translator } = translatorFor(files);
  const now = viewOf(files);
  const review = await reviewStateOf({ files, now, pull, head }, record);
  const past = await pastOf(dir, folder, files);
  const own = planDraft({ files, now, past }, review, request, translator !== undefined);
  const draft = await withValuesFromElsewhere(checkout, files, own);
  const tasks = tasksFor(files, past, draft.needs, draft.unreviewed);
  const hindrance =
    draft.needs.length > 0 ? await reasonNotToDraft(checkout.host, { state: review.state, now }, draft) : undefined;
  const strings = hindrance ? 0 : draft.needs.length;
  const notes = [...review.skipped, ...draft.skipped, ...(hindrance ? [hindrance] : [])];
  const planned = { commit, provider, strings, draft, notes };
  if (request.dryRun) return { ...planned, estimate: translator?.estimate(hindrance ? [] : tasks) };

  if (translator?.origin === 'model' && strings > 0) {
    // A token that cannot commit should fail before the model is paid. A blob that nothing names changes nothing.
    const { octokit, owner, repo } = github;
    await octokit.request('POST /repos/{owner}/{repo}/git/blobs', { owner, repo, content: '\n' });
  }
  const filled = translator && strings > 0 ? await fillDraft(draft, translator, tasks) : undefined;
  // Once its end is on record, a branch that is there again was restored, and its pull request may yet be reopened.
  if (leftOver && stored.last) await checkout.pull.clearBranch(repository, leftOver);
  const failures = filled?.failures ?? [];
  const isAsRecorded = !filled && review.state?.commit === record.last?.commit;
  const madeFor = isAsRecorded ? (record.last?.madeFor ?? record.last?.base) : undefined;
  const written = await writeProposal(checkout, { files, notes, failures, state: review.state, draft, madeFor });
  return { ...planned, filled, written };
}
