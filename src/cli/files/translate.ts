import { type Command, Option } from 'commander';
import { addCommand, type Invocation, type Outcome, perform, repeated, wholeNumber } from '../command.ts';

interface Options {
  locale?: string[];
  key?: string[];
  provider?: string;
  limit?: number;
  dryRun?: boolean;
}

async function run({ dir }: Invocation, { locale, key, ...options }: Options): Promise<Outcome> {
  const [{ parseInput }, { translate }, { renderTranslate }, { watchRun }] = await Promise.all([
    import('../../operations/define.ts'),
    import('../../operations/files/translate.ts'),
    import('./translate-render.ts'),
    import('./translate-progress.ts'),
  ]);
  const input = parseInput(translate.input, { ...options, locales: locale, keys: key });
  const { end, ...watch } = watchRun(process.stderr);
  const result = await translate.run({ dir, env: process.env, ...watch }, input).finally(end);
  if (result.stopped) process.stderr.write(`error: ${result.stopped.message}\n`);
  return {
    json: result,
    text: () => renderTranslate(result),
    failed: result.stopped !== undefined || result.failures.length + result.findings.length > 0,
  };
}

export function addTranslate(program: Command): void {
  addCommand(program, 'translate', 'fill missing and stale keys in the working tree', [
    'translate --dry-run',
    "translate --locale fr --locale de --key 'checkout.*'",
    'translate --provider pseudo',
  ])
    .option('--locale <locale>', 'only this locale; a new one gets its files (repeatable)', repeated)
    .option('--key <glob>', 'only these keys; * crosses dots (repeatable)', repeated)
    .addOption(
      new Option('--provider <name>', 'in place of translate.provider').choices(['anthropic', 'pseudo', 'none']),
    )
    .option('--limit <n>', 'the most strings to send to the provider, in place of translate.limit', wholeNumber)
    .option('--dry-run', 'count the strings and estimate the tokens; write nothing')
    .action((options: Options, command: Command) => perform(command, (call) => run(call, options)));
}
