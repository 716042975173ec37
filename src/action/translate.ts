import { z } from 'zod';
import { UserError } from '../catalog/errors.ts';
import { limitsFrom } from '../catalog/limits.ts';
import { proposalBranch } from '../git/repository.ts';
import { plural } from '../github/markdown.ts';
import { parseInput } from '../operations/define.ts';
import { translate as onFiles } from '../operations/files/translate.ts';
import { fillDraft, planDraft } from '../sync/record/draft.ts';
import { pastOf, reachesConfig } from '../sync/record/history.ts';
import { type ProposalRecord, readRecord } from '../sync/record/record.ts';
import { reviewStateOf } from '../sync/record/review-state.ts';
import { viewOf } from '../sync/record/view.ts';
import { type CommitFiles, openCommit } from '../sync/upload/commit-files.ts';
import { tasksFor } from '../sync/worktree/translations.ts';
import { createTranslator, providerName } from '../translate/provider.ts';
import { loopBranchOf } from './event.ts';
import { withDryRun } from './hosted.ts';
import type { Inputs } from './inputs.ts';
import { type Outcome, passedOver } from './outcome.ts';
import { NO_BRANCH, openStage, type Stage } from './stage.ts';
import { writeProposal } from './translate-write.ts';

const inputSchema = onFiles.input.extend({
  branch: z.string().optional(),
  retranslate: z.boolean().default(false),
  confirm: z.boolean().default(false),
});

const NO_KEY =
  'translate needs a model key, and anthropic-api-key is empty. Add the secret ANTHROPIC_API_KEY under Settings → Secrets and variables → Actions, and pass it to that input. To use only renames and memory, set translate.provider to none.';

function translatorFor({ config: given }: CommitFiles, { env }: Inputs, request: z.output<typeof inputSchema>) {
  const provider = request.provider ?? given.translate.provider ?? 'anthropic';
  if (provider === 'anthropic' && !env.ANTHROPIC_API_KEY?.trim() && !request.dryRun) {
    throw new UserError('invalid_config', NO_KEY);
  }
  const config = { ...given, translate: { ...given.translate, provider } };
  return { provider: providerName(config, env), translator: createTranslator(config, env) };
}

/** After a force-push, GitHub may have let the recorded commit go. All of the branch is then a person's. */
async function withLastCommit({ remote }: Stage, commit: string, record: ProposalRecord): Promise<ProposalRecord> {
  try {
    if (record.last) await remote.fetchWith(commit, [record.last.commit, record.last.base]);
    return record;
  } catch (error) {
    if (error instanceof UserError && /not our ref|unadvertised object/.test(error.message))
      return { ...record, last: null };
    throw error;
  }
}

/** Keeps the translation pull request up to date, with no server. */
export async function translate(inputs: Inputs): Promise<Outcome> {
  const request = parseInput(inputSchema, withDryRun(inputs));
  const branch = request.branch ?? loopBranchOf(inputs.env)?.branch;
  if (!branch) return passedOver('no-branch', NO_BRANCH);
  const stage = await openStage(inputs, branch);
  const { dir, folder, github } = stage;
  const { commit, proposal: head, ended, pull } = await stage.look();
  if (!commit) return passedOver('no-branch', `The branch ${branch} is gone, so there is nothing to propose.`);

  const stored = readRecord(pull, folder);
  const others = [head ?? [], pull && stored.last ? pull.commit : []].flat();
  const record = await withLastCommit(stage, commit, stored);
  await stage.remote.fetchWith(commit, others, () => reachesConfig(dir, folder, commit));
  const files = await openCommit(stage.repository, { branch, commit }, limitsFrom(inputs.env));
  const { provider, translator } = translatorFor(files, inputs, request);
  const now = viewOf(files);
  const standing = await reviewStateOf({ dir, files, now, pull, head }, record);
  const past = await pastOf(dir, folder, files);
  const draft = planDraft({ files, now, past }, standing, request, translator !== undefined);
  const tasks = tasksFor(files, past, draft.needs);
  const strings = draft.needs.length;
  const planned = { branch, commit, provider, dryRun: request.dryRun, strings };
  const notes = [...standing.skipped, ...draft.skipped];

  if (request.dryRun) {
    const estimate = translator?.estimate(tasks);
    const cost =
      provider === 'anthropic' && estimate ? `, for about ${plural(estimate.input + estimate.output, 'token')}` : '';
    const headline = `Dry run: ${plural(draft.lines.length, 'string')} would be kept or reused, and ${strings} sent to ${provider}${cost}.`;
    return { result: { ...planned, estimate, skipped: notes }, headline, notes, findings: draft.findings };
  }

  if (translator?.origin === 'model' && strings > 0) {
    // A token that cannot commit should fail before the model is paid. A blob that nothing names changes nothing.
    const { octokit, owner, repo } = github;
    await octokit.request('POST /repos/{owner}/{repo}/git/blobs', { owner, repo, content: '\n' });
  }
  const filled = translator && strings > 0 ? await fillDraft(draft, translator, tasks) : undefined;
  const failures = filled?.failures ?? [];
  await stage.clear(ended);
  const written = await writeProposal(stage, { files, branch, pull, state: standing.state, draft }, [
    ...notes,
    ...failures,
  ]);

  const { proposal, isChanged, url } = written;
  const skipped = [...notes, ...written.skipped];
  const verb = isChanged ? 'now has' : 'still has';
  return {
    result: { ...planned, usage: filled?.usage, failures, skipped, proposal, pullRequestUrl: url ?? null },
    headline: proposal
      ? `${proposalBranch(branch)} ${verb} ${plural(proposal.entries, 'string')} to review.`
      : 'There is nothing to propose.',
    findings: [...draft.findings, ...failures],
    notes: skipped,
    problems: filled?.outcome.kind === 'stopped' ? [filled.outcome.message] : [],
    changed: isChanged,
    pullRequestUrl: url,
  };
}
