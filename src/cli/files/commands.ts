import { type Command, Option } from 'commander';
import { PROVIDER_NAMES } from '../../catalog/config/providers.ts';
import { addCommand, lazyAction, repeated, wholeNumber } from '../command.ts';
import { addCheck } from './check-command.ts';

const providerOption = () => new Option('--provider <name>', 'in place of translate.provider').choices(PROVIDER_NAMES);

export function addFileCommands(program: Command): void {
  addCommand(program, 'init', 'detect the locale files and write localeops.yml', ['init', 'init --source de --dry-run'])
    .option('--source <locale>', 'the locale that developers write (default: detected)')
    .option('--force', 'replace an existing localeops.yml')
    .option('--dry-run', 'print the config and write nothing')
    .action(lazyAction(() => import('./init.ts'), 'run'));
  addCheck(program);
  addCommand(program, 'status', 'show how much of each locale is translated', ['status', 'status --locale fr'])
    .option('--locale <locale>', "list this locale's missing and stale keys")
    .action(lazyAction(() => import('./status.ts'), 'run'));
  addCommand(program, 'translate', 'fill missing and stale keys in the working tree', [
    'translate --dry-run',
    "translate --locale fr --locale de --key 'checkout.*'",
    'translate --provider pseudo',
  ])
    .option('--locale <locale>', 'only this locale; a new one gets its files (repeatable)', repeated)
    .option('--key <glob>', 'only these keys; * crosses dots (repeatable)', repeated)
    .addOption(providerOption())
    .option('--limit <n>', 'the most strings to send to the provider, in place of translate.limit', wholeNumber)
    .option('--dry-run', 'count the strings and estimate the tokens; write nothing')
    .action(lazyAction(() => import('./translate.ts'), 'run'));
  addCommand(program, 'eval', 'hide some of your translations, draft them, and score the drafts', [
    'eval --locale de',
    'eval --locale de --sample 300 --provider openai --model my-model',
  ])
    .requiredOption('--locale <locale>', 'a locale that people have translated')
    .option('--sample <n>', 'how many translations to hide (default: 100)', wholeNumber)
    .option('--seed <n>', 'the same seed draws the same strings (default: 1)', wholeNumber)
    .addOption(providerOption())
    .option('--model <name>', 'in place of translate.model')
    .action(lazyAction(() => import('./eval.ts'), 'run'));
}
