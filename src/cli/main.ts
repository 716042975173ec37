#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { messageOf, UserError } from '../catalog/errors.ts';
import { addCodeCommands } from './code/commands.ts';
import { addDataCommands } from './data/commands.ts';
import { addFileCommands } from './files/commands.ts';
import { addFlagCommands } from './flags/commands.ts';
import { addHostedCommands } from './hosted/commands.ts';
import { addMcpCommands } from './mcp/commands.ts';
import { printError } from './print-error.ts';
import { addServiceCommands } from './service/commands.ts';

const program = new Command('localeops')
  .description('Keeps locale files and hosted strings in agreement, and fills the gaps through pull requests.')
  .version(manifest.version)
  .option('-C <dir>', 'work in this folder')
  .option('--json', 'print one JSON value on stdout, and all else on stderr')
  .configureHelp({ showGlobalOptions: true })
  .addHelpText(
    'after',
    `
Examples:
  localeops init && localeops check
  localeops translate --locale fr
  localeops dev
  localeops keys fr:prod --missing`,
  )
  .exitOverride();

program.commandsGroup('On files alone:');
addFileCommands(program);
addCodeCommands(program);
program.commandsGroup('Running the service:');
addServiceCommands(program);
addDataCommands(program);
program.commandsGroup("On a project, hosted or in this repository's own store:");
addHostedCommands(program);
addFlagCommands(program);
addMcpCommands(program);

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

function report(code: string, message: string): void {
  if (process.argv.includes('--json')) process.stdout.write(`${JSON.stringify({ error: { code, message } })}\n`);
  process.exitCode = code === 'invalid_input' || code === 'invalid_config' ? 2 : 1;
}

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    if (error.exitCode !== 0) report('invalid_input', error.message.replace(/^error: /, ''));
  } else {
    printError(messageOf(error));
    report(error instanceof UserError ? error.code : 'failed', messageOf(error));
  }
}
