import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { messageOf, UserError } from '../catalog/errors.ts';
import { printError } from './print-error.ts';

const newProgram = () =>
  new Command('localeops')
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

function report(code: string, message: string): void {
  if (process.argv.includes('--json')) process.stdout.write(`${JSON.stringify({ error: { code, message } })}\n`);
  process.exitCode = code === 'invalid_input' || code === 'invalid_config' ? 2 : 1;
}

/** Runs the command that the process's arguments name, among those that `addCommands` adds. */
export async function runProgram(addCommands: (program: Command) => void): Promise<void> {
  const program = newProgram();
  addCommands(program);
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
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
}
