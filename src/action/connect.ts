import { getIDToken } from '@actions/core';
import { messageOf, UserError } from '../catalog/errors.ts';
import { MINUTE } from '../catalog/time.ts';
import { httpClient, serverUrl } from '../client/http.ts';
import type { Client } from '../operations/client.ts';
import type { Inputs } from './inputs.ts';
import { mask } from './log.ts';

/** An OIDC token lasts five minutes, and a sync may take longer. */
const RENEW_MS = 2 * MINUTE;

function oidcClient(where: string): Client {
  let last: { client: Client; at: number } | undefined;
  async function current(): Promise<Client> {
    if (last && Date.now() - last.at < RENEW_MS) return last.client;
    const token = await getIDToken(where).catch((error: unknown) => {
      const cause = messageOf(error).replace(/\s+/g, ' ');
      throw new UserError('failed', `GitHub gave no OIDC token. Run this again, or give a token. ${cause}`);
    });
    mask(token);
    last = { client: httpClient(where, token), at: Date.now() };
    return last.client;
  }
  return {
    where,
    isRemote: true,
    call: async (operation, input, options) => (await current()).call(operation, input, options),
    close: async () => {},
  };
}

export function connect({ command, server, token, env }: Inputs): Client {
  if (!server) {
    throw new UserError('invalid_input', `${command} needs a LocaleOps server. Give its address as the server input.`);
  }
  if (token) return httpClient(server, token);
  if (env.ACTIONS_ID_TOKEN_REQUEST_URL) return oidcClient(serverUrl(server));
  throw new UserError(
    'unauthorized',
    `${command} cannot sign in: token is empty, and the job has no OIDC token. Add "id-token: write" under permissions in the workflow, or check the name of the token's secret. A run from a fork gets neither.`,
  );
}
