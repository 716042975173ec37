import type { Context } from 'hono';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import type { ErrorCode } from '../catalog/errors.ts';
import { forCaller } from '../monitor/problems.ts';

const STATUS: Record<ErrorCode, ContentfulStatusCode> = {
  invalid_input: 400,
  invalid_config: 400,
  unauthorized: 401,
  forbidden: 403,
  not_found: 404,
  conflict: 409,
  too_large: 413,
  rate_limited: 429,
  failed: 502,
};

export function errorResponse(thrown: unknown, c: Context): Response {
  const error = forCaller(thrown);
  if (!error) return c.json({ error: { code: 'internal', message: 'The server failed. Its log has the cause.' } }, 500);
  if (error.code === 'unauthorized') c.header('WWW-Authenticate', 'Bearer');
  return c.json({ error: { code: error.code, message: error.message } }, STATUS[error.code]);
}
