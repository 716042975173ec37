import { parseProfileName } from '../catalog/profile-name.ts';
import { type Checkout, syncCheckout } from '../client/sync-checkout.ts';
import { plural } from '../github/markdown.ts';
import type { PullRequest } from '../github/pull-request.ts';
import type { Client } from '../operations/client.ts';
import { parseInput } from '../operations/define.ts';
import { listConflicts } from '../operations/hosted/conflicts.ts';
import { sync as syncOperation } from '../operations/hosted/sync.ts';
import { getUploads } from '../operations/hosted/uploads.ts';
import { summarize } from '../operations/proposal/summary.ts';
import type { PassReport } from '../store/records.ts';
import { connect } from './connect.ts';
import { loopBranchOf } from './event.ts';
import { withDryRun } from './hosted.ts';
import type { Inputs } from './inputs.ts';
import { type Outcome, passedOver } from './outcome.ts';
import { footerFor, NO_BRANCH, openStage } from './stage.ts';

const FOOTER = footerFor('To have declined strings drafted again, run the command `retranslate`.');

async function conflictsIn(client: Client, environment: string | null) {
  const { data } = await client.call(listConflicts, { perPage: 200 });
  return data.flatMap(({ profile, key, git, hosted }) => {
    const name = parseProfileName(profile);
    return name?.environment === environment ? { locale: name.locale, key, git, hosted } : [];
  });
}

function outcomeOf(report: PassReport, isDryRun: boolean, pull?: PullRequest): Outcome {
  const { branch, commit, releases, proposal, held, conflicts } = report;
  const counts = (['created', 'updated', 'deleted', 'drafted', 'declined'] as const).filter((name) => report[name] > 0);
  const changes = [
    ...counts.map((name) => `${report[name]} ${name}`),
    ...(conflicts > 0 ? [plural(conflicts, 'conflict')] : []),
    ...(releases.length > 0 ? [plural(releases.length, 'release')] : []),
    ...(proposal?.changed ? [`${proposal.branch} now has ${plural(proposal.entries, 'string')}`] : []),
  ];
  const place = `${isDryRun ? 'Dry run of ' : ''}${branch} at ${commit?.slice(0, 7)}`;
  return {
    result: report,
    headline: commit ? `${place}: ${changes.join(', ') || 'nothing new'}.` : 'Nothing was done.',
    findings: report.errors,
    notes: report.skipped,
    problems: held.map(
      ({ file, keys }) =>
        `${file} would lose ${plural(keys, 'key')}. To go ahead, run sync with the input "confirm: true".`,
    ),
    changed: !isDryRun && changes.length > 0,
    pullRequestUrl: pull?.state === 'open' ? pull.url : undefined,
    release: isDryRun ? undefined : releases.map(({ id }) => id).join(' '),
  };
}

export async function sync(inputs: Inputs): Promise<Outcome> {
  const { branch: named, ...request } = parseInput(syncOperation.input.omit({ snapshot: true }), withDryRun(inputs));
  const woken = loopBranchOf(inputs.env);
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

  const stage = await openStage(inputs, branch);
  let found: PullRequest | undefined;
  const checkout: Checkout = {
    repository: stage.repository,
    branch,
    defaultBranch: (await stage.remote.heads([])).defaultBranch || undefined,
    async look() {
      const { commit, proposal, ended, pull } = await stage.look();
      found = pull;
      if (!commit) return { late: `The branch ${branch} is gone, so nothing was synced.` };
      // A merged branch is read once more, for what reviewers did on it.
      const isRead = pull?.state === 'merged' && ended !== undefined;
      const head = isRead ? ended : proposal;
      await stage.remote.fetchWith(commit, head ? [head] : []);
      if (!isRead && !isDryRun) await stage.clear(ended);
      return { commit, proposal: head };
    },
  };
  const { report, made } = await syncCheckout(client, checkout, request, inputs.env);
  if (!made || report.skipped.some(({ reason }) => reason === 'raced')) return outcomeOf(report, isDryRun, found);

  const { files, wanted, state } = made;
  const summary = state && summarize(files, wanted, state);
  const text = summary && {
    ...summary,
    warnings: [...report.skipped, ...summary.warnings],
    conflicts: await conflictsIn(client, report.environment),
    footer: FOOTER,
  };
  return outcomeOf(report, isDryRun, await stage.present(text ?? undefined, found));
}
