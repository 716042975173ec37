import { resolve } from 'node:path';
import { type Command, type CommandOptions, InvalidArgumentError } from 'commander';
import { UserError } from '../catalog/errors.ts';

// An import would load the streams of `fs`, which is a tenth of what the command adds to Node's start.
const { statSync } = process.getBuiltinModule('node:fs');

/** What every command is given. */
export interface Invocation {
  /** The absolute folder to work in. */
  dir: string;
  json: boolean;
}

/** What a command ends with. Only one of `json` and `text` is printed, on stdout. */
export interface CommandResult {
  json: unknown;
  text(): string;
  failed?: boolean;
}

/** Adds a command with the options that all share. Its action imports its code, so that `--help` starts quickly. */
export function addCommand(
  parent: Command,
  usage: string,
  summary: string,
  examples: readonly string[],
  options?: CommandOptions,
): Command {
  return parent
    .command(usage, options)
    .description(summary)
    .addHelpText('after', `\nExamples:\n${examples.map((example) => `  localeops ${example}`).join('\n')}`);
}

/** Runs a command's work and prints how it ended. */
export async function perform(command: Command, work: (call: Invocation) => Promise<CommandResult>): Promise<void> {
  const options = command.optsWithGlobals<{ C?: string; json?: boolean }>();
  const call = { dir: resolve(options.C ?? '.'), json: options.json === true };
  if (!statSync(call.dir, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UserError('invalid_input', `-C ${call.dir}: there is no such folder.`);
  }
  const outcome = await work(call);
  const output = call.json ? JSON.stringify(outcome.json) : outcome.text();
  if (output) process.stdout.write(`${output}\n`);
  if (outcome.failed) process.exitCode = 1;
}

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

type Handler<Call> = (call: Call, ...args: never[]) => CommandResult | Promise<CommandResult>;
export type Handlers<Name extends string, Call = Invocation> = () => Promise<Record<Name, Handler<Call>>>;

/** An action whose code is loaded only when it runs. The handler gets the command's arguments, then its options. */
export function lazyAction<Name extends string>(load: Handlers<Name>, name: Name) {
  return function (this: Command): Promise<void> {
    return perform(this, async (call) =>
      (await load())[name](call, ...([...this.processedArgs, this.opts()] as never[])),
    );
  };
}
