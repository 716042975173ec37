import { translate } from '../../operations/files/translate.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { printError } from '../print-error.ts';
import { runOnFiles } from '../run-operation.ts';
import { watchRun } from './translate-progress.ts';
import { renderTranslate } from './translate-render.ts';

type Options = { locale?: string[]; key?: string[] };

export async function run(call: Invocation, { locale, key, ...options }: Options): Promise<CommandResult> {
  const input = { ...options, locales: locale, keys: key };
  const { end, ...watch } = watchRun(process.stderr);
  const result = await runOnFiles({ ...call, ...watch }, translate, input).finally(end);
  if (result.stopped) printError(result.stopped.message);
  return {
    json: result,
    text: () => renderTranslate(result),
    failed: result.stopped !== undefined || result.failures.length + result.findings.length > 0,
  };
}
