import { UserError } from '../catalog/errors.ts';
import { type Connection, chooseServer, connect } from '../client/connect.ts';
import { serverUrl } from '../client/http.ts';
import type { Login } from '../client/saved-login.ts';
import { findConfig, projectRoot } from '../git/worktree/root.ts';
import { secretSettings } from '../monitor/problems.ts';
import type { Client } from '../operations/client.ts';
import { whoami } from '../operations/hosted/whoami.ts';
import type { Scope } from '../store/records.ts';
import type { Backend } from './backend.ts';

const ACTOR = 'mcp';
const WHOAMI_MS = 5000;

/**
 * The user's machine. It connects on first use, so that it starts in a project that is not set up yet, and again when
 * the user has signed in or out meanwhile.
 */
export function localBackend(connection: Connection, isReadOnly: boolean, toolsets: Backend['toolsets']): Backend {
  const { dir, env } = connection;
  const sessions = new Map<string, { client?: Promise<Client>; scopes?: readonly Scope[] }>();

  function session() {
    const login = chooseServer(connection);
    const id = JSON.stringify(login ?? null);
    const state = sessions.get(id) ?? {};
    sessions.set(id, state);
    return { login, state };
  }

  /** Settings that are at fault are reported by the calls that need them. */
  function loginIfAny(): Login | undefined {
    try {
      const { login } = session();
      return login && { ...login, server: serverUrl(login.server) };
    } catch {
      return undefined;
    }
  }

  async function open(login: Login | undefined): Promise<Client> {
    if (login || findConfig(dir)) return connect({ ...connection, dir: projectRoot(dir) }, ACTOR);
    const fix = 'Call i18n_init and have the config committed, or auth_login to use a server.';
    throw new UserError('invalid_config', `There is no localeops.yml in ${dir}, and no server is set. ${fix}`);
  }

  const client: Client = {
    get where() {
      return loginIfAny()?.server ?? `the local store of ${projectRoot(dir)}`;
    },
    get isRemote() {
      return loginIfAny() ? true : undefined;
    },
    async call(operation, input, options) {
      const { login, state } = session();
      state.client ??= open(login).catch((error) => {
        state.client = undefined;
        throw error;
      });
      return (await state.client).call(operation, input, options);
    },
    async close() {
      await Promise.allSettled([...sessions.values()].map(async (state) => (await state.client)?.close()));
    },
  };

  return {
    client,
    dir,
    env,
    toolsets,
    server: () => loginIfAny()?.server,
    secrets: () => [loginIfAny()?.token ?? '', ...secretSettings(env)],
    async scopes() {
      if (isReadOnly) return ['read'];
      if (!loginIfAny()) return ['admin'];
      const { state } = session();
      const ask = async () => (await client.call(whoami, {}, { signal: AbortSignal.timeout(WHOAMI_MS) })).scopes;
      state.scopes ??= await ask().catch(() => undefined);
      // While the server does not answer, every tool is offered, and a call says what is wrong.
      return state.scopes ?? ['admin'];
    },
  };
}
