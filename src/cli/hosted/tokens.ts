import type { z } from 'zod';
import { createToken, deleteToken, listTokens } from '../../operations/hosted/tokens.ts';
import { whoami as whoamiOperation } from '../../operations/hosted/whoami.ts';
import type { CommandResult } from '../command.ts';
import type { HostedCall, ListOptions } from './define.ts';
import { aligned, listPage, oneLine, shortCommit, shortTime } from './table.ts';

export const list = ({ client }: HostedCall, options: ListOptions) =>
  listPage(options, (paging) => client.call(listTokens, paging), 'There is no token.', {
    id: ({ id }) => id,
    name: ({ name }) => name,
    created: ({ createdAt }) => shortTime(createdAt),
    scopes: ({ scopes }) => scopes.join(','),
    'public key': ({ publicKey }) => publicKey ?? '',
  });

type Options = { scope?: z.input<typeof createToken.input>['scopes']; publicKey?: boolean };

export async function create(
  { client }: HostedCall,
  name: string | undefined,
  options: Options,
): Promise<CommandResult> {
  const kind = options.publicKey ? 'public_key' : 'token';
  const json = await client.call(createToken, { name, kind, scopes: options.scope });
  const note = json.token ? `with the scopes ${json.scopes.join(', ')}. It is shown only now` : 'a public key for apps';
  process.stderr.write(`Created ${json.id}, ${note}.\n`);
  return oneLine(json, json.token ?? json.publicKey ?? '');
}

export const revoke = async ({ client }: HostedCall, id: string) =>
  oneLine(await client.call(deleteToken, { id }), `Revoked ${id}.`);

export async function whoami({ client }: HostedCall): Promise<CommandResult> {
  const json = await client.call(whoamiOperation, {});
  const lines = [
    ['Using', client.where],
    ['Project', json.project],
    ['Name', json.name],
    ['Scopes', json.scopes.join(', ')],
    ...json.publicKeys.map((key) => ['Public key', key]),
    ...json.environments.map((envState) => [
      'Environment',
      `${envState.environment}, from ${envState.branch} at ${shortCommit(envState.commit)}`,
    ]),
  ];
  return { json, text: () => aligned(lines).join('\n') };
}
