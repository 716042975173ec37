import { z } from 'zod';
import { UserError } from '../catalog/errors.ts';
import { limitsFrom } from '../catalog/limits.ts';
import { counted } from '../catalog/wording.ts';
import { parseInput } from '../operations/define.ts';
import { translate as onFiles } from '../operations/files/translate.ts';
import { runRecordPass } from '../sync/record/pass.ts';
import type { CommitFiles } from '../sync/upload/commit-files.ts';
import { isModelProvider, isSetUp, type ModelProvider, PROVIDERS } from '../translate/model/settings.ts';
import { createTranslator, providerName } from '../translate/provider.ts';
import { NO_BRANCH, openCheckout } from './checkout.ts';
import { loopBranchOf } from './event.ts';
import { withDryRun } from './hosted.ts';
import type { Inputs } from './inputs.ts';
import { type Outcome, passedOver } from './outcome.ts';

const inputSchema = onFiles.input.extend({
  branch: z.string().optional(),
  retranslate: z.boolean().default(false),
  confirm: z.boolean().default(false),
});

const noKey = (provider: ModelProvider) =>
  `translate needs a model key, and ${provider}-api-key is empty. Add the secret ${PROVIDERS[provider].keyVariable} under Settings → Secrets and variables → Actions, and pass it to that input. To use only renames and memory, set translate.provider to none.`;

function translatorFor({ config: given }: CommitFiles, { env }: Inputs, request: z.output<typeof inputSchema>) {
  const provider = request.provider ?? given.translate.provider ?? 'anthropic';
  if (isModelProvider(provider) && !isSetUp(provider, env) && !request.dryRun) {
    throw new UserError('invalid_config', noKey(provider));
  }
  const config = { ...given, translate: { ...given.translate, provider } };
  return { provider: providerName(config, env), translator: createTranslator(config, env) };
}

/** Keeps the translation pull request up to date, with no server. */
export async function translate(inputs: Inputs): Promise<Outcome> {
  const request = parseInput(inputSchema, withDryRun(inputs));
  const branch = request.branch ?? loopBranchOf(inputs)?.branch;
  if (!branch) return passedOver('no-branch', NO_BRANCH);
  const checkout = await openCheckout(inputs, branch);
  const limits = limitsFrom(inputs.env);
  const pass = await runRecordPass(checkout, request, limits, (files) => translatorFor(files, inputs, request));
  if (!pass) return passedOver('no-branch', `The branch ${branch} is gone, so there is nothing to propose.`);
  const { commit, provider, strings, draft, notes } = pass;
  const planned = { branch, commit, provider, dryRun: request.dryRun, strings };

  if (!('written' in pass)) {
    const { estimate } = pass;
    const cost = estimate?.input ? `, for about ${counted(estimate.input + estimate.output, 'token')}` : '';
    const headline = `Dry run: ${counted(draft.lines.length, 'string')} would be kept or reused, and ${strings} sent to ${provider}${cost}.`;
    return { result: { ...planned, estimate, skipped: notes }, headline, notes, findings: draft.findings };
  }

  const { filled, written } = pass;
  const { proposal, isChanged } = written;
  const { url } = checkout.pull;
  const failures = filled?.failures ?? [];
  const skipped = [...notes, ...written.skipped];
  const verb = isChanged ? 'now has' : 'still has';
  return {
    result: { ...planned, usage: filled?.usage, failures, skipped, proposal, pullRequestUrl: url ?? null },
    headline: proposal
      ? `${proposal.branch} ${verb} ${counted(proposal.entries, 'string')} to review.`
      : skipped.some(({ reason }) => reason === 'blocked')
        ? 'Nothing could be proposed.'
        : 'There is nothing to propose.',
    findings: [...draft.findings, ...failures],
    notes: skipped,
    problems: filled?.outcome.kind === 'stopped' ? [filled.outcome.message] : [],
    changed: isChanged,
    pullRequestUrl: url,
  };
}
