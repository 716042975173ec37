import { printable } from '../../catalog/report/printable.ts';
import type { SyncRequest } from '../../client/sync-checkout.ts';
import { syncLocal } from '../../client/sync-local.ts';
import { describeForecast } from '../../sync/draft/forecast.ts';
import type { CommandResult } from '../command.ts';
import { printError } from '../print-error.ts';
import { changesLine, passNotes } from '../service/render-pass.ts';
import { counted } from '../text.ts';
import type { HostedCall } from './define.ts';
import { shortCommit } from './table.ts';

export async function sync(
  { client, dir }: HostedCall,
  { draft, ...options }: SyncRequest & { branch?: string },
): Promise<CommandResult> {
  // An older server refuses a field that it does not know, so the default is not sent.
  const request = draft === false ? { ...options, draft } : options;
  const report = await syncLocal(client, { dir, env: process.env }, request);
  const forecast = describeForecast(report.forecast);
  const { branch, commit, failure, proposal, conflicts, errors, held } = report;
  if (failure) printError(failure);
  const lines = [
    changesLine(report) || (!failure && printable(`${branch} at ${shortCommit(commit)}: nothing new`)),
    ...passNotes(report),
    proposal &&
      printable(
        proposal.entries > 0
          ? `To review: ${counted(proposal.entries, 'string')} on the branch ${proposal.branch}.`
          : `The branch ${proposal.branch} stays, since a person has committed to it.`,
      ),
    conflicts > 0 && !options.dryRun && 'See the conflicts with: localeops conflicts',
    forecast && `${forecast} To draft nothing, add --no-draft.`,
    options.dryRun && 'Dry run: nothing was changed.',
  ];
  return {
    json: report,
    text: () => lines.filter(Boolean).join('\n'),
    failed: failure !== null || held.length > 0 || errors.some(({ severity }) => severity === 'error'),
  };
}
