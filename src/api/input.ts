import type { HonoRequest } from 'hono';
import { z } from 'zod';
import { type BodyLimits, MIB, READING_LIMITS, readJson } from '../access/body.ts';
import { UserError } from '../catalog/errors.ts';
import type { Operation } from '../operations/hosted/operation.ts';

/** A query is all text, so a number or flag in it is converted where the schema asks for one. */
function fromQuery(schema: z.core.$ZodType | undefined, text: string): unknown {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return fromQuery(schema.unwrap(), text);
  if (schema instanceof z.ZodNumber && /^-?\d+$/.test(text)) return Number(text);
  if (schema instanceof z.ZodBoolean && /^(true|false|1|0)$/.test(text)) return text === 'true' || text === '1';
  return text;
}

/** Room for a bulk request of the largest values, and for naming every key of a very large profile. */
const WRITING_LIMITS: BodyLimits = { bytes: 64 * MIB, values: 300_000 };
const LARGE_LIMITS: BodyLimits = { ...WRITING_LIMITS, values: 3_000_000 };
const VISITORS_LIMITS: BodyLimits = { bytes: MIB, values: 10_000 };

function limitsOf({ scope, route }: Operation): BodyLimits {
  if (scope === 'read') return READING_LIMITS;
  if (scope === 'runtime') return VISITORS_LIMITS;
  return route.isLarge ? LARGE_LIMITS : WRITING_LIMITS;
}

async function bodyOf(operation: Operation, request: HonoRequest): Promise<object> {
  const body = await readJson(request.raw, limitsOf(operation));
  if (body === undefined) return {};
  if (typeof body === 'object' && body !== null && !Array.isArray(body)) return body;
  throw new UserError('invalid_input', 'The body must be a JSON object.');
}

/** An operation's input: the path's parameters, over the query of a GET or the body of anything else. */
export async function inputOf(operation: Operation, request: HonoRequest): Promise<object> {
  const { input, route } = operation;
  const query = Object.entries(request.query()).map(([name, text]) => [name, fromQuery(input.shape[name], text)]);
  const given = { ...Object.fromEntries(query), ...(route.method !== 'GET' && (await bodyOf(operation, request))) };
  const path: Record<string, string> = request.param();
  const contradicted = Object.keys(path).find((name) => name in given && given[name] !== path[name]);
  if (contradicted)
    throw new UserError('invalid_input', `${contradicted}: the path gives it, and it cannot be changed.`);
  return { ...given, ...path };
}
