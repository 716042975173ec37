import { z } from 'zod';
import manifest from '../../package.json' with { type: 'json' };
import type { Operation } from '../operations/hosted/operation.ts';

function jsonSchema(schema: z.ZodType, io: 'input' | 'output') {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, { io });
  return rest;
}

const json = (schema: object) => ({ content: { 'application/json': { schema } } });

const errorSchema = z.object({ error: z.object({ code: z.string(), message: z.string() }) });

function describe({ name, summary, scope, route, input, output }: Operation) {
  const { properties = {}, required = [], ...object } = jsonSchema(input, 'input');
  const isInPath = (field: string) => route.path.includes(`{${field}}`);
  const isParameter = (field: string) => isInPath(field) || route.method === 'GET';
  const fields = Object.entries(properties);
  const inBody = fields.filter(([field]) => !isParameter(field));
  const body = {
    ...object,
    properties: Object.fromEntries(inBody),
    required: required.filter((field) => !isParameter(field)),
  };
  return {
    operationId: name,
    summary,
    description: `Needs the scope \`${scope}\`.`,
    parameters: fields
      .filter(([field]) => isParameter(field))
      .map(([field, schema]) => ({
        name: field,
        in: isInPath(field) ? 'path' : 'query',
        required: required.includes(field),
        schema,
      })),
    ...(inBody.length > 0 && { requestBody: { required: body.required.length > 0, ...json(body) } }),
    responses: {
      [route.status ?? 200]: { description: 'Done', ...json(jsonSchema(output, 'output')) },
      default: { description: 'An error', ...json({ $ref: '#/components/schemas/Error' }) },
    },
  };
}

export function openApiDocument(operations: readonly Operation[]) {
  const paths: Record<string, Record<string, object>> = {};
  for (const operation of operations) {
    const { path, method } = operation.route;
    paths[path] = { ...paths[path], [method.toLowerCase()]: describe(operation) };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'LocaleOps', version: manifest.version, license: { name: 'MIT', identifier: 'MIT' } },
    servers: [{ url: '/' }],
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      schemas: { Error: jsonSchema(errorSchema, 'output') },
    },
  };
}
