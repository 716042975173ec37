import type { Command } from 'commander';
import { addCommand, perform } from '../command.ts';

export function addLogin(program: Command): void {
  addCommand(program, 'login', 'log in to a server through the browser', [
    'login --server https://i18n.example.com',
    'login --no-browser --force',
  ])
    .option('--server <url>', "the server (default: LOCALEOPS_URL, or the saved login's)")
    .option('--no-browser', 'only print the address, to be opened on any device')
    .option('--force', 'log in again, although the saved login works')
    .action((options, command) => perform(command, async () => (await import('./login.ts')).login(options)));
}
