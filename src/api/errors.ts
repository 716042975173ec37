import type { Context } from 'hono';
import { httpFailure } from '../access/http-failure.ts';

export function errorResponse(thrown: unknown, c: Context): Response {
  const { status, ...error } = httpFailure(thrown);
  if (status === 401) c.header('WWW-Authenticate', 'Bearer');
  return c.json({ error }, status);
}
