import { isIP } from 'node:net';
import { UserError } from '../catalog/errors.ts';
import type { Env } from '../catalog/limits.ts';

const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];

/**
 * Refuses a request that a web page could have sent, directly or by DNS rebinding, and gives the service's address.
 * Rebinding needs a name, so a Host that is an IP address is safe.
 */
export function checkOrigin({ headers }: Request, env: Env): string {
  const publicUrl = URL.parse(env.LOCALEOPS_PUBLIC_URL ?? '');
  const host = URL.parse(`http://${headers.get('host') ?? ''}`);
  const names = [...LOOPBACK, publicUrl?.hostname, env.HOST];
  if (!host || !(names.includes(host.hostname) || isIP(host.hostname.replace(/^\[|\]$/g, '')))) {
    throw new UserError('forbidden', "The Host header is not this server's. Its operator sets LOCALEOPS_PUBLIC_URL.");
  }
  const origin = headers.get('origin');
  const isLocal = [host, URL.parse(origin ?? '')].every((url) => LOOPBACK.includes(url?.hostname ?? ''));
  if (origin !== null && origin !== host.origin && origin !== publicUrl?.origin && !isLocal) {
    throw new UserError('forbidden', "The Origin header is another site's. Call /mcp from an MCP client, not a page.");
  }
  return publicUrl?.href.replace(/\/+$/, '') ?? host.origin;
}
