import type { z } from 'zod';
import { createToken, deleteToken, listTokens } from '../../operations/hosted/tokens.ts';
import { whoami as whoamiOperation } from '../../operations/hosted/whoami.ts';
import type { Outcome } from '../command.ts';
import type { Hosted, ListOptions } from './define.ts';
import { aligned, listed, shortCommit, told, when } from './table.ts';

export const list = ({ client }: Hosted, options: ListOptions) =>
  listed(options, (paging) => client.call(listTokens, paging), 'There is no token.', {
    id: ({ id }) => id,
    name: ({ name }) => name,
    created: ({ createdAt }) => when(createdAt),
    scopes: ({ scopes }) => scopes.join(','),
    'public key': ({ publicKey }) => publicKey ?? '',
  });

type Options = { scope?: z.input<typeof createToken.input>['scopes']; publicKey?: boolean };

export async function create({ client }: Hosted, name: string | undefined, options: Options): Promise<Outcome> {
  const kind = options.publicKey ? 'public_key' : 'token';
  const json = await client.call(createToken, { name, kind, scopes: options.scope });
  const note = json.token ? `with the scopes ${json.scopes.join(', ')}. It is shown only now` : 'a public key for apps';
  process.stderr.write(`Created ${json.id}, ${note}.\n`);
  return told(json, json.token ?? json.publicKey ?? '');
}

export const revoke = async ({ client }: Hosted, id: string) =>
  told(await client.call(deleteToken, { id }), `Revoked ${id}.`);

export async function whoami({ client }: Hosted): Promise<Outcome> {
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
