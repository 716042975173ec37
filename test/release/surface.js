import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { parse } from 'yaml';
import { PSEUDO } from '../support/loop.js';
import { overHttp, overStdio } from '../support/mcp.js';
import { createRepo } from '../support/repo.js';
import { startServer } from '../support/server.js';

/**
 * A public surface is a list of lines, each one thing that programs may rely on. A line that ends in `!` is a demand on
 * them, such as a required input.
 */
export function breaksOf(released, present) {
  const [before, after] = [new Set(released), new Set(present)];
  const isDemand = (line) => line.endsWith('!');
  const parentOf = (line) => line.replace(/[ .][^ .]*$/, '');
  const gone = released.filter((line) => !isDemand(line) && !after.has(line));
  const demanded = present.filter((line) => isDemand(line) && !before.has(line) && before.has(parentOf(line)));
  return [...gone.map((line) => `gone: ${line}`), ...demanded.map((line) => `now required: ${line.slice(0, -1)}`)];
}

/** The fields of a JSON Schema. An input also lists the types and values that it takes, and what it requires. */
export function* fieldsOf(path, schema, isInput, root = schema, followed = []) {
  const { $ref, properties = {}, required = [], items, additionalProperties: values } = schema;
  const inner = (name, each) => fieldsOf(name, each, isInput, root, [...followed, $ref]);
  yield path;
  if ($ref && !followed.includes($ref)) {
    const steps = $ref.split('/').slice(1);
    yield* inner(path, steps.reduce((part, step) => part?.[step], root) ?? {});
  }
  for (const each of schema.anyOf ?? schema.oneOf ?? schema.allOf ?? []) yield* inner(path, each);
  for (const [name, each] of Object.entries(properties)) yield* inner(`${path}.${name}`, each);
  if (items) yield* inner(`${path}[]`, items);
  if (values && typeof values === 'object') yield* inner(`${path}{}`, values);
  if (!isInput) return;
  for (const name of required) yield `${path}.${name}!`;
  for (const value of schema.enum ?? ('const' in schema ? [schema.const] : [])) yield `${path} = ${value}`;
  for (const type of [schema.type ?? []].flat()) yield `${path}: ${type}`;
}

function* restOf({ paths }) {
  for (const [path, methods] of Object.entries(paths)) {
    for (const [method, { operationId, description, parameters, requestBody, responses }] of Object.entries(methods)) {
      const route = `${method.toUpperCase()} ${path}`;
      const [status, { content }] = Object.entries(responses)[0];
      yield* [route, `${route} is ${operationId}`, `${route} needs ${/`(.+?)`/.exec(description)[1]}`];
      for (const { name, required, schema } of parameters) {
        yield* fieldsOf(`${route} ?${name}`, schema, true);
        if (required) yield `${route} ?${name}!`;
      }
      const body = requestBody?.content['application/json'].schema;
      yield* fieldsOf(`${route} body`, body ?? {}, true);
      yield* fieldsOf(`${route} ${status}`, content['application/json'].schema, false);
    }
  }
}

/** The routes that the OpenAPI document leaves out: delivery, health, metrics, MCP and the dashboard. */
async function otherRoutesOf(root) {
  const [{ createApi }, { createWeb }] = await Promise.all(
    ['api', 'web'].map((door) => import(join(root, 'src', door, 'index.ts'))),
  );
  const service = { store: {}, env: {} };
  return [...createApi(service).routes, ...createWeb(service, {}).routes]
    .filter(({ path }) => !/^\/(?:v1|assets)\/|\*$/.test(path))
    .map(({ method, path }) => `${method} ${path.replace(/:\w+(?:\{.*?\})?(?=\/|$)/g, '{}')}`);
}

async function mcpOf(transport, { client, tools }) {
  const lists = [client.listPrompts(), client.listResources(), client.listResourceTemplates()];
  const [{ prompts }, { resources }, { resourceTemplates }] = await Promise.all(lists);
  return [
    ...tools.flatMap(({ name, inputSchema, outputSchema }) => [
      ...fieldsOf(`${name} in`, inputSchema, true),
      ...fieldsOf(`${name} out`, outputSchema ?? {}, false),
    ]),
    ...prompts.flatMap(({ name, arguments: all = [] }) =>
      ['', ...all.map((each) => ` ${each.name}`)].map((rest) => `prompt ${name}${rest}`),
    ),
    ...[...resources, ...resourceTemplates].map(({ uri, uriTemplate }) => `resource ${uriTemplate ?? uri}`),
  ].map((line) => `mcp ${transport} ${line}`);
}

function* commandsOf(command, parent = '') {
  const path = `${parent} ${command.name()}`.trim();
  yield* [path, ...command.aliases().map((alias) => `${parent} ${alias}`)];
  for (const [index, { required, variadic }] of command.registeredArguments.entries()) {
    yield* [`${path} $${index + 1}`, ...(variadic ? [`${path} $${index + 1} repeats`] : [])];
    if (required) yield `${path} $${index + 1}!`;
  }
  for (const option of command.options) {
    for (const flag of [option.short ?? [], option.long ?? []].flat()) {
      if (!option.required) yield `${path} ${flag}`;
      if (option.required || option.optional) yield `${path} ${flag} VALUE`;
      if (option.mandatory) yield `${path} ${flag}!`;
      for (const choice of option.argChoices ?? []) yield `${path} ${flag} = ${choice}`;
    }
  }
  for (const each of command.commands) yield* commandsOf(each, path);
}

/** The command as it stands just before it would read its arguments. */
async function programOf(root) {
  const { Command } = await import(join(root, 'node_modules/commander/esm.mjs'));
  const parsing = vi.spyOn(Command.prototype, 'parseAsync').mockResolvedValue();
  await import(join(root, 'src/cli/main.ts'));
  const [program] = parsing.mock.contexts;
  parsing.mockRestore();
  return program;
}

function* actionOf({ inputs, outputs }) {
  yield 'action input';
  for (const [name, input] of Object.entries(inputs)) {
    yield* [`action input ${name}`, ...(input.required ? [`action input ${name}!`] : [])];
    if (input.default !== undefined) yield `action input ${name} defaults to ${input.default}`;
  }
  for (const name of Object.keys(outputs)) yield `action output ${name}`;
}

const EXPORT = /^export (?:(?:type )?\{([^}]*)\}|(?:async )?(?:function|const|class|interface|type) (\w+))/gm;

function* sdkOf(read) {
  for (const [entry, target] of Object.entries(JSON.parse(read('sdk/package.json')).exports)) {
    yield `sdk ${entry}`;
    if (/\.js(?:on)?$/.test(entry)) continue;
    const stem = (target.default ?? target).replace('./dist', 'sdk/src').replace(/\.js$/, '');
    for (const [, list, single] of read(`${stem}.ts`, `${stem}.tsx`).matchAll(EXPORT)) {
      for (const name of (single ?? list).match(/\w+(?=\s*(?:,|$))/g)) yield `sdk ${entry} ${name}`;
    }
  }
}

/** The surface of the checkout at `root`, whose build is the command under test. */
export async function surfaceOf(root) {
  function read(path, otherwise) {
    try {
      return readFileSync(join(root, path), 'utf8');
    } catch (error) {
      if (otherwise) return read(otherwise);
      throw error;
    }
  }
  const { dir } = createRepo({ 'localeops.yml': PSEUDO, 'en.json': {} });
  const [server, stdio] = await Promise.all([startServer(['dev', dir]), overStdio(dir)]);
  const lines = [
    ...restOf(await server.get('/openapi.json')),
    ...(await otherRoutesOf(root)),
    ...commandsOf(await programOf(root)),
    ...(await mcpOf('stdio', stdio)),
    ...(await mcpOf('http', await overHttp(server))),
    ...actionOf(parse(read('action.yml'))),
    ...fieldsOf('config', JSON.parse(read('localeops.schema.json')), true),
    ...sdkOf(read),
  ];
  return [...new Set(lines)];
}
