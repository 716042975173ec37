import type { Command } from 'commander';
import { addCommand, lazyAction } from '../command.ts';

const KEY_PREFIX = ['--key-prefix <prefix>', 'put this before each new key'] as const;

export function addCodeCommands(program: Command): void {
  const load = () => import('./run.ts');
  addCommand(program, 'scan [paths...]', "list the hard-coded text in an application's code", [
    'scan',
    'scan src/components',
  ])
    .option(...KEY_PREFIX)
    .action(lazyAction(load, 'runScan'));
  addCommand(program, 'validate [paths...]', 'find keys that the code uses and the source lacks, and unused ones', [
    'validate',
    'validate src/cart.tsx',
  ])
    .option('--all', 'list every unused and dynamic key, however many there are')
    .action(lazyAction(load, 'runValidate'));
  addCommand(program, 'codemod [paths...]', 'replace hard-coded text with translation calls', [
    'codemod',
    'codemod app/checkout --confirm',
  ])
    .option('--confirm', 'write the changes; without it, they are only shown')
    .option('--framework <name>', 'react, nextjs, vue, svelte, angular, rails or django (default: detected)')
    .option('--strategy <library>', 'such as sdk, keyless, next-intl, paraglide or transloco (default: the one in use)')
    .option(...KEY_PREFIX)
    .action(lazyAction(load, 'runCodemod'));
  const loadKeyless = () => import('./keyless.ts');
  addCommand(program, 'extract', "put the code's keyless text into the source file", ['extract', 'extract --check'])
    .option('--check', 'write nothing, and fail if the source file is out of date')
    .action(lazyAction(loadKeyless, 'runExtract'));
  addCommand(program, 'types [file]', 'write TypeScript types for the keys and their variables', [
    'types',
    'types src/localeops.d.ts',
  ])
    .option('--check', 'write nothing, and fail if the file is out of date')
    .action(lazyAction(loadKeyless, 'runTypes'));
}
