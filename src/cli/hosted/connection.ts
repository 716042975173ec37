import { UserError } from '../../catalog/errors.ts';
import { chooseServer, connect } from '../../client/connect.ts';
import { git } from '../../git/run.ts';
import { findRepository } from '../../git/worktree/root.ts';
import type { Client } from '../../operations/client.ts';
import type { Invocation } from '../command.ts';

/** Who the embedded store's history names. A server names the token instead. */
async function localAuthor(dir: string): Promise<string> {
  if (!findRepository(dir)) {
    const fix = 'Give --server and --token, set LOCALEOPS_URL and LOCALEOPS_TOKEN, or run localeops login.';
    throw new UserError('invalid_input', `No server is named, and ${dir} is in no Git repository. ${fix}`);
  }
  return (await git(dir, ['config', 'user.name'], { allow: [1] })).text.trim() || 'command line';
}

export async function withClient<Result>(
  { dir }: Invocation,
  flags: { server?: string; token?: string },
  work: (client: Client) => Promise<Result>,
): Promise<Result> {
  const connection = { dir, env: process.env, ...flags };
  const client = await connect(connection, chooseServer(connection) ? '' : await localAuthor(dir));
  try {
    return await work(client);
  } finally {
    await client.close();
  }
}
