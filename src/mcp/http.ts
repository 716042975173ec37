import { randomUUID } from 'node:crypto';
import { WebStandardStreamableHTTPServerTransport as Transport } from '@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js';
import { LRUCache } from 'lru-cache';
import type { Caller } from '../access/caller.ts';
import { HOUR } from '../catalog/time.ts';
import { inProcessClient } from '../operations/client.ts';
import type { Backend } from './backend.ts';
import { answerRequest, shortenErrors } from './http-guards.ts';
import { createServer } from './server.ts';
import { parseToolsets } from './toolsets.ts';

const MOST_SESSIONS = 2000;
const SESSIONS_PER_TOKEN = 100;
const IDLE_MS = 12 * HOUR;
const SESSION_NOT_FOUND = -32001;

/** Who sent a request. */
export interface Requester {
  caller: Caller & { id: string };
  /** Asks again, so that a session and its subscriptions do not outlive their token. */
  authenticate(): Promise<Caller>;
  address: string;
}

interface HttpSession {
  requester: Requester;
  transport: Transport;
}

function remoteBackend(session: HttpSession, toolsets: Backend['toolsets']): Backend {
  const { address: where, caller } = session.requester;
  return {
    client: {
      where,
      call: async (...request) => inProcessClient(await session.requester.authenticate(), where).call(...request),
      close: async () => {},
    },
    scopes: async () => session.requester.caller.scopes,
    server: () => where,
    dir: undefined,
    env: caller.env,
    toolsets,
    secrets: () => [],
  };
}

/** Streamable HTTP. A session holds subscriptions and running calls, and belongs to the token that opened it. */
export function createEndpoint(closing?: AbortSignal) {
  const sessions = new LRUCache<string, HttpSession>({
    max: MOST_SESSIONS,
    ttl: IDLE_MS,
    ttlAutopurge: true,
    updateAgeOnGet: true,
    disposeAfter: ({ transport }) => transport.close(),
  });
  // Calls under way may finish, but a stream that waits for notifications would hold up the shutdown.
  closing?.addEventListener('abort', () => {
    for (const { transport } of sessions.values()) transport.closeStandaloneSSEStream();
  });

  function keep(id: string, session: HttpSession): void {
    sessions.set(id, session);
    const own = [...sessions.entries()].filter(
      ([, { requester }]) => requester.caller.id === session.requester.caller.id,
    );
    for (const [oldest] of own.slice(SESSIONS_PER_TOKEN)) sessions.delete(oldest);
  }

  async function open(request: Request, requester: Requester): Promise<Response> {
    const transport = new Transport({
      sessionIdGenerator: randomUUID,
      onsessioninitialized: (id) => keep(id, session),
      onsessionclosed: (id) => void sessions.delete(id),
    });
    shortenErrors(transport);
    const session: HttpSession = { requester, transport };
    const toolsets = parseToolsets(new URL(request.url).searchParams.get('toolsets'));
    await createServer(remoteBackend(session, toolsets)).connect(transport);
    const response = await answerRequest(transport, request, requester.caller);
    if (transport.sessionId === undefined) await transport.close();
    return response;
  }

  return async (request: Request, requester: Requester): Promise<Response> => {
    const id = request.headers.get('mcp-session-id');
    if (id === null) return open(request, requester);
    const session = sessions.get(id);
    if (session?.requester.caller.id !== requester.caller.id) {
      const error = { code: SESSION_NOT_FOUND, message: 'This token has no such session. Initialize a new one.' };
      return Response.json({ jsonrpc: '2.0', id: null, error }, { status: 404 });
    }
    session.requester = requester;
    return answerRequest(session.transport, request, requester.caller);
  };
}
