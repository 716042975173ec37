import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { ERROR_CODES, messageOf, UserError } from '../catalog/errors.ts';
import type { Client } from '../operations/client.ts';
import { parseInput } from '../operations/define.ts';
import type { Route } from '../operations/hosted/operation.ts';

const RETRY_WAITS_MS = [250, 1000, 3000];
const LONGEST_WAIT_MS = 65_000;

const errorBody = z.object({ error: z.object({ code: z.enum(ERROR_CODES).catch('failed'), message: z.string() }) });

export const unreachable = (server: string, error: Error) =>
  new UserError('failed', `Cannot reach ${server}: ${messageOf(error.cause ?? error)}. Is it running?`);

export const strangeAnswer = (server: string, { status }: Response) =>
  new UserError(
    'failed',
    `${server} answered ${status}, but not as this version of LocaleOps would. Check the address.`,
  );

export function serverUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search) {
    throw new UserError('invalid_input', 'The server must be a plain address, such as https://i18n.example.com.');
  }
  return url.href.replace(/\/+$/, '');
}

/** A URL drops such a segment, and would then name another resource. */
const isDropped = (segment: string) => /^\.{0,2}$/.test(segment);

/** A key that a route's path cannot carry. `bulk` is a route of its own. */
export const isPathless = (key: string): boolean => isDropped(key) || key === 'bulk';

function requestFor({ method, path }: Route, input: Record<string, unknown>) {
  const rest = new Map(Object.entries(input).filter(([, value]) => value !== undefined));
  const filled = path.replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = String(rest.get(name));
    if (name === 'key' ? isPathless(value) : isDropped(value)) {
      throw new UserError(
        'invalid_input',
        `${name}: a path cannot carry "${value}". For a key, use the bulk operations.`,
      );
    }
    rest.delete(name);
    return encodeURIComponent(value);
  });
  if (method !== 'GET') return { path: filled, body: JSON.stringify(Object.fromEntries(rest)) };
  const query = new URLSearchParams([...rest].map(([name, value]): [string, string] => [name, String(value)]));
  return { path: rest.size > 0 ? `${filled}?${query}` : filled, body: undefined };
}

/** How long to wait before sending a request again. One that may have taken effect is repeated only if that is harmless. */
function waitAfter(outcome: Response | Error, attempt: number, isRepeatable: boolean): number | undefined {
  const wait = RETRY_WAITS_MS[attempt];
  if (wait === undefined || outcome instanceof Error) return isRepeatable ? wait : undefined;
  if (outcome.status === 429)
    return Math.min(LONGEST_WAIT_MS, Number(outcome.headers.get('retry-after')) * 1000 || wait);
  return isRepeatable && outcome.status >= 502 ? wait : undefined;
}

export function httpClient(server: string, token: string): Client {
  const where = serverUrl(server);
  if (!/^[\x21-\x7e]+$/.test(token))
    throw new UserError('invalid_input', 'The token holds a space or a line break. Copy it again.');
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };

  return {
    where,
    isRemote: true,
    close: async () => {},
    async call(operation, input, { signal } = {}) {
      const { route } = operation;
      parseInput(operation.input, input);
      const { path, body } = requestFor(route, input);
      const isRepeatable = route.method === 'GET' || operation.idempotent === true;
      for (let attempt = 0; ; attempt++) {
        const outcome = await fetch(where + path, {
          method: route.method,
          headers,
          body,
          signal,
          redirect: 'error',
        }).catch((error: Error) => unreachable(where, error));
        signal?.throwIfAborted();
        const wait = waitAfter(outcome, attempt, isRepeatable);
        if (wait !== undefined) {
          await sleep(wait, undefined, { signal });
          continue;
        }
        if (outcome instanceof Error) throw outcome;
        const answer: unknown = await outcome.json().catch(() => undefined);
        const { error } = errorBody.safeParse(answer).data ?? {};
        if (!outcome.ok && error) throw new UserError(error.code, error.message.replaceAll(token, '[token]'));
        const output = operation.output.safeParse(answer);
        if (outcome.ok && output.success) return output.data;
        throw strangeAnswer(where, outcome);
      }
    },
  };
}
