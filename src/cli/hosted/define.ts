import type { Command } from 'commander';
import type { Client } from '../../operations/client.ts';
import { addCommand, type Handlers, type Invocation, perform, wholeNumber } from '../command.ts';

export interface HostedCall extends Invocation {
  client: Client;
}

export interface ListOptions {
  page?: number;
  perPage?: number;
  all?: boolean;
}

/** Adds a command, or a group of them, that works on a project, wherever that is. */
export const addHosted = (parent: Command, usage: string, summary: string, examples: readonly string[]): Command =>
  addCommand(parent, usage, summary, examples)
    .option('--server <url>', "the server (default: LOCALEOPS_URL, the saved login, or this repository's own store)")
    .option('--token <token>', 'its token (default: LOCALEOPS_TOKEN, or the saved login)');

export const paged = (command: Command): Command =>
  command
    .option('--page <n>', 'which page (default: 1)', wholeNumber)
    .option('--per-page <n>', 'how many on a page, up to 200 (default: 50)', wholeNumber)
    .option('--all', 'every page');

/** Adds a group's `list`, which also runs when no subcommand is named. */
export const addList = (group: Command, usage: string, summary: string, examples: readonly string[]): Command =>
  paged(addCommand(group, usage, summary, examples, { isDefault: true })).showHelpAfterError(
    `See its subcommands with: localeops ${group.name()} --help`,
  );

/** Like `lazyAction`, for a handler that also gets a client of the project. */
export function run<Name extends string>(load: Handlers<Name, HostedCall>, name: Name) {
  return function (this: Command): Promise<void> {
    return perform(this, async (call) => {
      const { server, token } = this.optsWithGlobals<{ server?: string; token?: string }>();
      const { server: _server, token: _token, ...options } = this.opts();
      const [{ clientFor }, handlers] = await Promise.all([import('./connection.ts'), load()]);
      const args = [...this.processedArgs, options] as never[];
      const client = await clientFor(call.dir, { server, token });
      try {
        return await handlers[name]({ ...call, client }, ...args);
      } finally {
        await client.close();
      }
    });
  };
}
