import { type Command, Option } from 'commander';
import { addCommand, lazyAction } from '../command.ts';

const data = () => new Option('--data <dir>', 'where the SQLite database is (default: LOCALEOPS_DATA, or .localeops)');
const dev = () => new Option('--dev', "use this repository's own store, the one that dev uses").conflicts('data');

export function addDataCommands(program: Command): void {
  const load = () => import('./run.ts');
  addCommand(program, 'backup <file>', 'Write a consistent copy of the store, even while it is in use.', [
    'backup /backups/monday.db --data /var/lib/localeops',
  ])
    .addOption(data())
    .addOption(dev())
    .option('--force', 'replace the file if it exists')
    .action(lazyAction(load, 'backup'));

  addCommand(program, 'restore <file>', 'Fill a store that is not in use from a backup.', [
    'restore /backups/monday.db --data /var/lib/localeops',
  ])
    .addOption(data())
    .addOption(dev())
    .option('--force', 'replace a store that has data')
    .action(lazyAction(load, 'restoreBackup'));

  addCommand(program, 'move-to-postgres', 'Copy a SQLite store into the database that DATABASE_URL names.', [
    'move-to-postgres --data /var/lib/localeops',
  ])
    .addOption(data())
    .option('--force', 'replace a PostgreSQL store that has data')
    .action(lazyAction(load, 'move'));
}
