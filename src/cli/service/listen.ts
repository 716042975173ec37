import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { messageOf, UserError } from '../../catalog/errors.ts';
import { keepSavingRequests } from '../../delivery/requests.ts';
import { reportProblem } from '../../monitor/problems.ts';

export const DEFAULT_PORT = 4180;

/** How long requests in flight get to finish at shutdown. */
const GRACE_MS = 10_000;

export async function listen(
  fetch: (request: Request) => Response | Promise<Response>,
  host: string,
  port: number,
  inFront = (listener: RequestListener) => listener,
): Promise<{ url: string; close(): Promise<void> }> {
  if (port > 65535) throw new UserError('invalid_input', `There is no port ${port}. Give one up to 65535.`);
  // A key of the longest length, percent-encoded, has to fit in a path.
  const server = createServer({ maxHeaderSize: 64 * 1024 }, inFront(getRequestListener(fetch)));
  await once(server.listen(port, host), 'listening').catch((error) => {
    const cause = error.code === 'EADDRINUSE' ? 'the port is in use. Choose another with --port' : messageOf(error);
    throw new UserError('failed', `Cannot listen on ${host}:${port}: ${cause}.`);
  });
  const stopSaving = keepSavingRequests();
  const name = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host.includes(':') ? `[${host}]` : host;
  return {
    url: `http://${name}:${(server.address() as AddressInfo).port}`,
    async close() {
      const idle = setInterval(() => server.closeIdleConnections(), 50);
      const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS);
      await once(server.close(), 'close');
      clearInterval(idle);
      clearTimeout(deadline);
      await stopSaving();
    },
  };
}

const shutdown = new AbortController();

/** Aborts when a shutdown begins. */
export const closing = shutdown.signal;

/** Shuts down in order on the first SIGINT or SIGTERM. A second one ends the process at once. */
export function onShutdown(stop: () => Promise<void>): void {
  const handle = () => {
    process.off('SIGINT', handle).off('SIGTERM', handle);
    shutdown.abort();
    stop().catch((error) => {
      reportProblem(messageOf(error));
      process.exit(1);
    });
  };
  process.on('SIGINT', handle).on('SIGTERM', handle);
}
