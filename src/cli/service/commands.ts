import type { Command } from 'commander';
import { addCommand, lazyAction, wholeNumber } from '../command.ts';
import { DATA } from '../data/commands.ts';

export function addServiceCommands(program: Command): void {
  addCommand(program, 'dev [repo]', 'Run the whole service on a local repository.', [
    'dev',
    'dev ../shop --port 0 --json',
  ])
    .option('--port <n>', 'the port on 127.0.0.1; 0 takes any free one (default: 4180, if free)', wholeNumber)
    .option('--data <dir>', 'where the database goes (default: .git/localeops)')
    .action(lazyAction(() => import('./dev.ts'), 'dev'));

  addCommand(program, 'serve', 'Run the service for many projects.', ['serve --port 8080 --data /var/lib/localeops'])
    .option('--port <n>', 'the port; 0 takes any free one (default: PORT, or 4180)', wholeNumber)
    .option(...DATA)
    .action(lazyAction(() => import('./serve.ts'), 'serve'));

  addCommand(program, 'doctor', "Check the GitHub App's or a workflow's set-up, and say what to change.", [
    'doctor --data /var/lib/localeops',
    'doctor --repo acme/shop --json',
  ])
    .option(...DATA)
    .option('--repo <owner/name>', "check only this one of the App's repositories")
    .action(lazyAction(() => import('./doctor.ts'), 'doctor'));

  const projects = program.command('projects').description("Manage the projects in a server's own store.");
  addCommand(projects, 'create <name>', 'Create a project, and print its token and public key.', [
    'projects create shop',
  ])
    .option(...DATA)
    .option('--repo-id <n>', 'bind it to the GitHub repository with this id', wholeNumber)
    .action(lazyAction(() => import('./serve.ts'), 'newProject'));
}
