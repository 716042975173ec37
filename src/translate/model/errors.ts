import { APIError } from '@anthropic-ai/sdk';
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
  /** How long the server asked to be left alone. */
  waitMs?: number;
}

const errorBody = z.object({ error: z.object({ message: z.string() }) });
const UNPAID = { input: 0, output: 0 };

const rootCause = (error: unknown): unknown => (error instanceof Error && error.cause ? rootCause(error.cause) : error);

function detailOf(error: unknown, key: string): string {
  const body = error instanceof APIError ? errorBody.safeParse(error.error).data : undefined;
  const text = body?.error.message ?? (messageOf(rootCause(error)) || messageOf(error));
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
export function classify(
  error: unknown,
  { key, url }: ProviderSettings,
  model: string,
): Reply | TransientFailure | Stop {
  const detail = detailOf(error, key);
  if (!(error instanceof APIError) || error.status === undefined) return { kind: 'transient', cause: detail };

  const { status, headers } = error;
  const cause = `HTTP ${status}: ${detail}`;
  if (status === 401 || status === 403) {
    return stop('auth', `${url.origin} refused the key (${cause}). Check ANTHROPIC_API_KEY.`);
  }
  if (status === 408 || status === 409 || status === 429 || status >= 500) {
    return { kind: 'transient', cause, waitMs: waitAskedFor(headers) };
  }
  if (status === 413 || /prompt is too long/i.test(detail)) return { kind: 'cut-off', usage: UNPAID };
  if (status === 400 && /content filter/i.test(detail)) return { kind: 'refused', usage: UNPAID };
  const fix =
    status === 404 || status < 400
      ? `Check translate.model (${model}) and ANTHROPIC_BASE_URL.`
      : `Check the account's credit and translate.model (${model}).`;
  return stop('rejected', `${url.origin} rejected the request (${cause}). ${fix}`);
}
