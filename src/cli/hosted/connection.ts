import { UserError } from '../../catalog/errors.ts';
import { chooseServer, connect } from '../../client/connect.ts';
import { ask } from '../../git/ask.ts';
import { findRepository } from '../../git/worktree/root.ts';
import type { Client } from '../../operations/client.ts';

/** Who the local store's history names. A server names the token instead. */
async function localAuthor(dir: string): Promise<string> {
  if (!findRepository(dir)) {
    const fix = 'Give --server and --token, set LOCALEOPS_URL and LOCALEOPS_TOKEN, or run localeops login.';
    throw new UserError('invalid_input', `No server is named, and ${dir} is in no Git repository. ${fix}`);
  }
  return (await ask(dir, 'config', 'user.name')) || 'command line';
}

export async function clientFor(dir: string, flags: { server?: string; token?: string }): Promise<Client> {
  const connection = { dir, env: process.env, ...flags };
  return connect(connection, chooseServer(connection) ? '' : await localAuthor(dir));
}
