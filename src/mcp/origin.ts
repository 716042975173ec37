import { isIP } from 'node:net';
import { LOOPBACK, publicUrl } from '../access/public-url.ts';
import { UserError } from '../catalog/errors.ts';
import type { Env } from '../catalog/limits.ts';

/**
 * Refuses a request that a web page could have sent, directly or by DNS rebinding, and gives the service's address.
 * Rebinding needs a name, so a Host that is an IP address is safe.
 */
export function checkOrigin({ headers }: Request, env: Env): string {
  const own = publicUrl(env);
  const host = URL.parse(`http://${headers.get('host') ?? ''}`);
  const names = [...LOOPBACK, own && new URL(own).hostname, env.HOST];
  if (!host || !(names.includes(host.hostname) || isIP(host.hostname.replace(/^\[|\]$/g, '')))) {
    throw new UserError('forbidden', "The Host header is not this server's. Its operator sets LOCALEOPS_PUBLIC_URL.");
  }
  const origin = headers.get('origin');
  const isLocal = [host, URL.parse(origin ?? '')].every((url) => LOOPBACK.includes(url?.hostname ?? ''));
  if (origin !== null && origin !== host.origin && origin !== own && !isLocal) {
    throw new UserError('forbidden', "The Origin header is another site's. Call /mcp from an MCP client, not a page.");
  }
  return own ?? host.origin;
}
