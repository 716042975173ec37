import type { Command } from 'commander';
import { addCommand, lazyAction, repeated } from '../command.ts';

export function addCheck(program: Command): void {
  addCommand(program, 'check', 'find broken messages, orphans and stale translations', [
    'check',
    'check --base origin/main',
    'check --locale fr --all',
  ])
    .option('--base <ref>', 'report only what the change since this branch or commit brings in')
    .option('--locale <locale>', 'check only this locale (repeatable)', repeated)
    .option('--all', 'list every warning, however many there are')
    .action(lazyAction(() => import('./check.ts'), 'run'));
}
