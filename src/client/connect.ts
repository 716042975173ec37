import { UserError } from '../catalog/errors.ts';
import type { Env } from '../catalog/limits.ts';
import type { Client } from '../operations/client.ts';
import { httpClient, serverUrl } from './http.ts';
import { type Login, readLogin } from './saved-login.ts';

export interface Connection {
  dir: string;
  env: Env;
  server?: string;
  token?: string;
}

/** The flags, else the environment, else the saved login. A saved token goes only to the server that gave it. */
export function chooseServer({ env, ...flags }: Connection): Login | undefined {
  const named = flags.server ?? (env.LOCALEOPS_URL || undefined);
  const given = flags.token ?? (env.LOCALEOPS_TOKEN?.trim() || undefined);
  if (named && given) return { server: named, token: given };
  const saved = readLogin(env);
  const server = named ?? saved?.server;
  if (!server && !given) return undefined;
  if (!server)
    throw new UserError('invalid_input', 'There is a token but no server. Give --server, or set LOCALEOPS_URL.');
  const token = given ?? (saved && serverUrl(saved.server) === serverUrl(server) ? saved.token : undefined);
  if (!token)
    throw new UserError(
      'invalid_input',
      `There is no token for ${serverUrl(server)}. Give --token, or set LOCALEOPS_TOKEN.`,
    );
  return { server, token };
}

/** A client for the chosen server or, without one, for the repository's local store, writing as `actor`. */
export async function connect(connection: Connection, actor: string): Promise<Client> {
  const remote = chooseServer(connection);
  if (remote) return httpClient(remote.server, remote.token);
  return (await import('./embedded.ts')).embeddedClient(connection.dir, connection.env, actor);
}
