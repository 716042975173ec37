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

  const load = () => import('./plans.ts');
  addCommand(projects, 'set-plan <project> <plan>', 'Give a project a plan. "default" has no limits.', [
    'projects set-plan shop small',
  ])
    .option(...DATA)
    .action(lazyAction(load, 'assign'));
  const plans = program.command('plans').description('Define the limits that projects can be given.');
  addCommand(plans, 'list', 'List the plans and their projects.', ['plans'], { isDefault: true })
    .option(...DATA)
    .action(lazyAction(load, 'list'));
  addCommand(plans, 'set <name>', 'Define a plan. What is left out has no limit.', [
    'plans set small --profiles 10 --keys 20000',
  ])
    .option(...DATA)
    .option('--profiles <n>', 'profiles, in all environments', wholeNumber)
    .option('--keys <n>', 'keys, in all profiles together', wholeNumber)
    .option('--flags <n>', 'gates, configs and experiments in one environment', wholeNumber)
    .option('--model-tokens <n>', 'model tokens in a month', wholeNumber)
    .option('--events <n>', 'events in a month', wholeNumber)
    .action(lazyAction(load, 'set'));
  addCommand(plans, 'delete <name>', 'Delete a plan that no project has.', ['plans delete small'])
    .option(...DATA)
    .action(lazyAction(load, 'remove'));
}
