import { z } from 'zod';
import { messageOf } from '../../catalog/errors.ts';
import { type Stop, stop } from '../outcomes.ts';
import type { Reply } from './reply.ts';
import { type ProviderSettings, withoutKey } from './settings.ts';

/** A failed request that is worth trying again. */
export interface TransientFailure {
  kind: 'transient';
  cause: string;
  timedOut?: boolean;
  /** The server is up but has too much to do, which passes in minutes. */
  isBusy?: boolean;
  /** How long the server asked to be left alone. */
  waitMs?: number;
}

/** What both SDKs' errors hold once a server has answered. `error` is the body, or its own `error`. */
const httpError = z.object({
  status: z.number(),
  headers: z.instanceof(Headers).optional(),
  code: z.unknown().optional(),
  error: z.unknown().optional(),
});
const withMessage = z.object({ message: z.string() }).transform(({ message }) => message);
const errorBody = z.union([z.object({ error: withMessage }).transform(({ error }) => error), withMessage, z.string()]);
const TOO_LONG = /prompt is too long|context[ _](?:length|size|window)/i;
const UNPAID = { input: 0, output: 0 };

const rootCause = (error: unknown): unknown => (error instanceof Error && error.cause ? rootCause(error.cause) : error);

function detailOf(error: unknown, key: string): string {
  const text =
    errorBody.safeParse(httpError.safeParse(error).data?.error).data ??
    (messageOf(rootCause(error)) || messageOf(error));
  return withoutKey(text, key)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .slice(0, 300)
    .replace(/[. ]+$/, '');
}

function waitAskedFor(headers: Headers | undefined): number | undefined {
  const after = headers?.get('retry-after') ?? '';
  const waits = [
    Number.parseFloat(headers?.get('retry-after-ms') ?? ''),
    after ? Number(after) * 1000 : Number.NaN,
    Date.parse(after) - Date.now(),
  ];
  return waits.find((wait) => wait >= 0);
}

/** What a failed request means: a fault of its strings, one that may pass, or one that every request would meet. */
export function classify(error: unknown, settings: ProviderSettings, model: string): Reply | TransientFailure | Stop {
  const { key, url, keyVariable, urlVariable } = settings;
  const detail = detailOf(error, key);
  const answered = httpError.safeParse(error).data;
  if (!answered) return { kind: 'transient', cause: detail };

  const { status, headers, code } = answered;
  const cause = `HTTP ${status}: ${detail}`;
  const rejected = (fix: string) => stop('rejected', `${url.origin} rejected the request (${cause}). ${fix}`);
  const credit = `Check the account's credit and translate.model (${model}).`;
  if (settings.provider === 'anthropic' && status < 500 && status !== 429 && /workspace[ _-]id/i.test(detail)) {
    return rejected('Set ANTHROPIC_WORKSPACE_ID to a workspace that the key may use.');
  }
  if (status === 401 || status === 403) {
    return stop('auth', `${url.origin} refused the key (${cause}). Check ${keyVariable}.`);
  }
  if (code === 'insufficient_quota') return rejected(credit);
  const shouldRetry = headers?.get('x-should-retry');
  if (status === 408 || status === 409 || status === 429 || status >= 500 || shouldRetry === 'true') {
    if (shouldRetry === 'false') return rejected("It says not to try again. Check the account's limits and credit.");
    return { kind: 'transient', cause, waitMs: waitAskedFor(headers), isBusy: [429, 503, 529].includes(status) };
  }
  if (status === 413 || TOO_LONG.test(`${code} ${detail}`)) return { kind: 'cut-off', usage: UNPAID };
  if (status === 400 && /content[ _]filter/i.test(`${code} ${detail}`)) return { kind: 'refused', usage: UNPAID };
  if (/effort/i.test(detail)) return rejected(`Remove translate.effort, or give a value that ${model} takes.`);
  return rejected(status === 404 || status < 400 ? `Check translate.model (${model}) and ${urlVariable}.` : credit);
}
