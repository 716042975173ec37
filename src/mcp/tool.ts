import { z } from 'zod';
import { UserError } from '../catalog/errors.ts';
import type { Definition } from '../operations/define.ts';
import type { Operation } from '../operations/hosted/operation.ts';
import { MAX_PER_PAGE } from '../operations/hosted/shared.ts';
import type { TransferContext } from '../operations/transfer.ts';
import type { Scope } from '../store/records.ts';
import type { Watch } from '../sync/worktree/run.ts';
import type { Backend } from './backend.ts';
import type { Toolset } from './toolsets.ts';

export interface ToolContext extends Watch {
  backend: Backend;
  call: Backend['client']['call'];
}

/** What a tool says of itself. */
export interface ToolInfo {
  name: string;
  /** Written for a model: what it is for, and when another tool is the better one. */
  description: string;
  /** With `read`, it changes nothing. With any other, `--read-only` leaves it out. */
  scope: Scope;
  /** Whatever touches the disk, the environment or the network is `stdio`. */
  only?: 'stdio' | 'http';
  /** Without one, every session has it. */
  toolset?: Toolset;
  /** It writes, but neither removes nor replaces anything. */
  additive?: boolean;
  idempotent?: boolean;
  /** It reaches something other than the project, such as a model. */
  openWorld?: boolean;
  /** What it changes belongs in the proposal. */
  proposes?: boolean;
  /** The hosted operations that it offers. Each of the others gets a tool of its own. */
  covers?: readonly Operation[];
}

export interface Tool<Input extends z.ZodObject = z.ZodObject, Output extends z.ZodObject = z.ZodObject>
  extends ToolInfo {
  input: Input;
  output: Output;
  /** How to get the rest of a list, where the next page would not do. */
  more?(input: z.output<Input>, answer: z.output<Output>): string | undefined;
  /** `next` tells the model what to do now. */
  run(context: ToolContext, input: z.output<Input>): Promise<z.output<Output> & { next?: string }>;
}

export const tool = <Input extends z.ZodObject, Output extends z.ZodObject>(definition: Tool<Input, Output>) =>
  definition;

/** Smaller than REST's, so that a default answer costs a model little. */
export const paging = {
  page: z.int().min(1).max(1e9).default(1),
  per_page: z.int().min(1).default(25).describe(`Capped at ${MAX_PER_PAGE}`),
};

const snakeCase = (name: string) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

interface ArgumentNames {
  /** Fields that have another name as an argument than their own in snake_case. */
  rename?: Record<string, string>;
  omit?: readonly string[];
}

/** An input's fields as arguments, and the way back. Only the top level is renamed, never what is inside a value. */
export function argumentsOf({ shape }: z.ZodObject, { rename = {}, omit = [] }: ArgumentNames = {}) {
  const fields = Object.keys(shape)
    .filter((field) => !omit.includes(field))
    .map((field) => ({ field, name: rename[field] ?? snakeCase(field) }));
  return {
    shape: Object.fromEntries(
      fields.map(({ field, name }) => [name, name === 'per_page' ? paging.per_page : shape[field]]),
    ),
    toInput: (given: Record<string, unknown>) =>
      Object.fromEntries(
        fields.flatMap(({ field, name }) => (given[name] === undefined ? [] : [[field, given[name]]])),
      ),
  };
}

const plainObject = z.record(z.string(), z.unknown());

function outputOf({ name, output }: { name: string; output: z.ZodType }): z.ZodObject {
  if (output instanceof z.ZodObject) return output;
  throw new Error(`The output of ${name} must be an object for it to be a tool.`);
}

type ToolOverrides = Partial<ToolInfo> & ArgumentNames & { output?: z.ZodObject; advice?: string };

function toolInfoOf({ name, summary }: { name: string; summary: string }, advice: string | undefined) {
  return { name: `i18n_${name.replaceAll('-', '_')}`, description: advice ? `${summary} ${advice}` : summary };
}

/** The tool for a hosted operation. `advice` follows its summary, and a narrower `output` leaves fields out. */
export function hostedTool(operation: Operation, { advice, ...own }: ToolOverrides = {}): Tool {
  const isOnDraft = operation.route.path.startsWith('/v1/drafts/{id}');
  const { shape, toInput } = argumentsOf(operation.input, { rename: isOnDraft ? { id: 'draft_id' } : {}, ...own });
  return {
    ...toolInfoOf(operation, advice),
    scope: operation.scope,
    idempotent: operation.idempotent,
    covers: [operation],
    input: z.strictObject(shape),
    output: outputOf(operation),
    ...own,
    run: async ({ call }, given) => plainObject.parse(await call(operation, toInput(given))),
  };
}

export function localContext({ backend, signal, progress }: ToolContext): TransferContext {
  const { dir, env, client } = backend;
  if (dir === undefined) throw new UserError('forbidden', 'This works on files. Run localeops mcp in the project.');
  return { dir, env, client, signal, progress };
}

/** The stdio-only tool for an operation on the working tree. */
export function fileTool(
  definition: Definition<TransferContext, z.ZodObject, z.ZodType>,
  { advice, ...own }: ToolOverrides & Pick<ToolInfo, 'scope'>,
): Tool {
  const { shape, toInput } = argumentsOf(definition.input, own);
  return {
    ...toolInfoOf(definition, advice),
    only: 'stdio',
    input: z.strictObject(shape),
    output: outputOf(definition),
    ...own,
    run: async (context, given) =>
      plainObject.parse(await definition.run(localContext(context), definition.input.parse(toInput(given)))),
  };
}
