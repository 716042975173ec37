import type { HonoRequest } from 'hono';
import { z } from 'zod';
import { messageOf, UserError } from '../catalog/errors.ts';
import type { Operation } from '../operations/hosted/operation.ts';

/** A query is all text, so a number or flag in it is converted where the schema asks for one. */
function fromQuery(schema: z.core.$ZodType | undefined, text: string): unknown {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return fromQuery(schema.unwrap(), text);
  if (schema instanceof z.ZodNumber && /^-?\d+$/.test(text)) return Number(text);
  if (schema instanceof z.ZodBoolean && /^(true|false|1|0)$/.test(text)) return text === 'true' || text === '1';
  return text;
}

async function bodyOf(request: HonoRequest): Promise<object> {
  const bytes = await request.arrayBuffer();
  if (bytes.byteLength === 0) return {};
  let body: unknown;
  try {
    body = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch (error) {
    throw new UserError('invalid_input', `The body must be JSON in UTF-8: ${messageOf(error)}`);
  }
  if (typeof body === 'object' && body !== null && !Array.isArray(body)) return body;
  throw new UserError('invalid_input', 'The body must be a JSON object.');
}

/** An operation's input: the path's parameters, over the query of a GET or the body of anything else. */
export async function inputOf({ input, route }: Operation, request: HonoRequest): Promise<object> {
  const query = Object.entries(request.query()).map(([name, text]) => [name, fromQuery(input.shape[name], text)]);
  const given = { ...Object.fromEntries(query), ...(route.method !== 'GET' && (await bodyOf(request))) };
  const path: Record<string, string> = request.param();
  const contradicted = Object.keys(path).find((name) => name in given && given[name] !== path[name]);
  if (contradicted)
    throw new UserError('invalid_input', `${contradicted}: the path gives it, and it cannot be changed.`);
  return { ...given, ...path };
}
