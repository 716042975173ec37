import type { z } from 'zod';
import type { Definition } from '../../operations/define.ts';
import type { TransferContext } from '../../operations/transfer.ts';
import { pull as pullOperation, push as pushOperation } from '../../operations/transfer.ts';
import { needsAttention } from '../../sync/transfer/protocol.ts';
import type { CommandResult } from '../command.ts';
import { progressBar } from '../progress.ts';
import { runOnFiles } from '../run-operation.ts';
import { counted, shortList } from '../text.ts';
import type { HostedCall } from './define.ts';
import { renderTransfer } from './render-transfer.ts';

interface Options {
  env?: string;
  locale?: string[];
  key?: string[];
}

export function withProgress<Input extends z.ZodObject, Output extends z.ZodType>(
  call: HostedCall,
  label: string,
  operation: Definition<TransferContext, Input, Output>,
  input: unknown,
): Promise<z.output<Output>> {
  const { progress, end } = progressBar(process.stderr, label);
  return runOnFiles({ ...call, progress }, operation, input).finally(end);
}

const inputOf = ({ env, locale, key, ...flags }: Options) => ({
  ...flags,
  environment: env,
  locales: locale,
  keys: key,
});

export async function push(call: HostedCall, options: Options): Promise<CommandResult> {
  const json = await withProgress(call, 'Pushing', pushOperation, inputOf(options));
  const next = json.changes.length > 0 && !json.dryRun && 'They go live once they are merged or published.';
  const rules = json.rulesChanged && `${json.dryRun ? 'Would send' : 'Sent'} the check rules of localeops.yml.`;
  return {
    json,
    text: () => renderTransfer(json, `Push to ${json.environment} in ${call.client.where}`, [next, rules ?? false]),
    failed: needsAttention(json),
  };
}

export async function pull(call: HostedCall, options: Options): Promise<CommandResult> {
  const json = await withProgress(call, 'Pulling', pullOperation, inputOf(options));
  const { files, unlisted, dryRun } = json;
  const notes = [
    files.length > 0 && `${dryRun ? 'Would write' : 'Wrote'} ${counted(files.length, 'file')}.`,
    unlisted.length > 0 && `Hosted, but not under locales in localeops.yml: ${shortList(unlisted, 12)}.`,
  ];
  return {
    json,
    text: () => renderTransfer(json, `Pull from ${json.environment} in ${call.client.where}`, notes),
    failed: needsAttention(json),
  };
}
