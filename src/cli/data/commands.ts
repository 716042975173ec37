import { type Command, Option } from 'commander';
import { addCommand, lazyAction } from '../command.ts';

export const DATA = ['--data <dir>', 'where the SQLite database is (default: LOCALEOPS_DATA, or .localeops)'] as const;
const dev = () => new Option('--dev', "use this repository's own store, the one that dev uses").conflicts('data');

export function addDataCommands(program: Command): void {
  const load = () => import('./run.ts');
  const add = (usage: string, summary: string, example: string) =>
    addCommand(program, usage, summary, [`${example} --data /var/lib/localeops`]).option(...DATA);

  add('backup <file>', 'Write a consistent copy of the store, even while it is in use.', 'backup /backups/monday.db')
    .addOption(dev())
    .option('--force', 'replace the file if it exists')
    .action(lazyAction(load, 'backup'));
  add('restore <file>', 'Fill a store that is not in use from a backup.', 'restore /backups/monday.db')
    .addOption(dev())
    .option('--force', 'replace a store that has data')
    .action(lazyAction(load, 'restoreBackup'));
  add('move-to-postgres', 'Copy a SQLite store into the database that DATABASE_URL names.', 'move-to-postgres')
    .option('--force', 'replace a PostgreSQL store that has data')
    .action(lazyAction(load, 'move'));
}
