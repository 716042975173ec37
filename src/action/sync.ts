import { parseProfileName } from '../catalog/profile-name.ts';
import { counted } from '../catalog/wording.ts';
import { type Checkout, syncCheckout } from '../client/sync-checkout.ts';
import { footerFor, presentProposal } from '../github/body.ts';
import { baseInFiles, summarize } from '../github/summary.ts';
import type { Client } from '../operations/client.ts';
import { parseInput } from '../operations/define.ts';
import { listConflicts } from '../operations/hosted/conflicts.ts';
import { sync as syncOperation } from '../operations/hosted/sync.ts';
import { getUploads } from '../operations/hosted/uploads.ts';
import { allPages } from '../operations/pages.ts';
import type { PassReport } from '../store/records.ts';
import { describeForecast } from '../sync/draft/forecast.ts';
import { heldRemoval, passCounts } from '../sync/pass-wording.ts';
import { isLeftAlone } from '../sync/proposal/write.ts';
import { NO_BRANCH, openCheckout } from './checkout.ts';
import { connect } from './connect.ts';
import { loopBranchOf } from './event.ts';
import { withDryRun } from './hosted.ts';
import type { Inputs } from './inputs.ts';
import { type Outcome, passedOver } from './outcome.ts';

const FOOTER = footerFor('run the command `retranslate`');

async function conflictsIn(client: Client, environment: string | null) {
  const open = await allPages((paging) => client.call(listConflicts, paging));
  return open.flatMap(({ profile, key, git, hosted }) => {
    const name = parseProfileName(profile);
    return name?.environment === environment ? { locale: name.locale, key, git, hosted } : [];
  });
}

function outcomeOf(report: PassReport, isDryRun: boolean, pullRequestUrl?: string): Outcome {
  const { branch, commit, releases, proposal, held } = report;
  const changes = [
    ...passCounts(report),
    ...(releases.length > 0 ? [counted(releases.length, 'release')] : []),
    ...(proposal?.changed ? [`${proposal.branch} now has ${counted(proposal.entries, 'string')}`] : []),
  ];
  const place = `${isDryRun ? 'Dry run of ' : ''}${branch} at ${commit?.slice(0, 7)}`;
  const said = [`${place}: ${changes.join(', ') || 'nothing new'}.`, describeForecast(report.forecast) ?? []].flat();
  return {
    result: report,
    headline: commit ? said.join(' ') : 'Nothing was done.',
    findings: report.errors,
    notes: report.skipped,
    problems: held.map((removal) => `${heldRemoval(removal)}. To go ahead, run sync with the input "confirm: true".`),
    changed: !isDryRun && changes.length > 0,
    pullRequestUrl,
    release: isDryRun ? undefined : releases.map(({ id }) => id).join(' '),
  };
}

export async function sync(inputs: Inputs): Promise<Outcome> {
  const { branch: named, ...request } = parseInput(syncOperation.input.omit({ snapshot: true }), withDryRun(inputs));
  const woken = loopBranchOf(inputs);
  const branch = named ?? woken?.branch;
  if (!branch) return passedOver('no-branch', NO_BRANCH);
  if (!named && !woken?.isOwn && !inputs.token) {
    return passedOver('no-branch', `With OIDC, only a run on ${branch} may sync it. The next one takes this in.`);
  }
  const isDryRun = request.dryRun === true;
  const client = connect(inputs);
  if ((await client.call(getUploads, { branch })).hasRepository) {
    return outcomeOf(await client.call(syncOperation, { ...request, branch }), isDryRun);
  }

  const checkout = await openCheckout(inputs, branch);
  const { repository, pull, host } = checkout;
  let failure: unknown;
  const look: Checkout['look'] = (_, hasProposal) =>
    checkout.lookForUpload(isDryRun, hasProposal, (error) => {
      failure = error;
    });
  const uploaded = { repository, branch, host, defaultBranch: checkout.defaultBranch || undefined, look };
  const { report, made } = await syncCheckout(client, uploaded, request, inputs.env);
  if (failure) throw failure;
  if (made && !isLeftAlone(report.skipped)) {
    const { files, wanted, state } = made;
    const summary = state && (await summarize(baseInFiles(files), state.lines, wanted, report.skipped));
    const conflicts = summary ? await conflictsIn(client, report.environment) : [];
    await presentProposal(pull, summary && { ...summary, conflicts, footer: FOOTER }, files.config.proposal);
  }
  return outcomeOf(report, isDryRun, pull.url);
}
