import { resolve } from 'node:path';
import type { z } from 'zod';
import { messageOf, UserError } from '../../catalog/errors.ts';
import { describeChanges } from '../../flags/changes.ts';
import { readWritten } from '../../flags/parse.ts';
import { Slugger } from '../../flags/slug.ts';
import { openWorkspace } from '../../git/worktree/workspace.ts';
import { parseInput } from '../../operations/define.ts';
import { experiments } from '../../operations/hosted/flags/experiments.ts';
import { setFlagsFile } from '../../operations/hosted/flags/file.ts';
import { operationsOf } from '../../operations/hosted/flags/index.ts';
import type { EditOperation } from '../../operations/hosted/flags/shared.ts';
import { changeFlagFiles } from '../../sync/flags/files.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { clientFor } from '../hosted/connection.ts';
import { readNamedFile } from '../named-file.ts';
import { changeLines, lines, outcomeText } from './render.ts';

type Options = { server?: string; token?: string; env?: string; write?: boolean; role?: string };

function fieldOf(given: string): [string, unknown] {
  const [, name, text = ''] = /^([\w-]+)=(.*)$/s.exec(given) ?? [];
  if (!name) throw new UserError('invalid_input', `"${given}" is no field. Write name=value, as in rollout=10.`);
  const field = name.replaceAll('-', '_');
  // Prose is taken as it is, and so is a colour such as #fff, which YAML would read as a comment.
  if (text !== 'null' && (field === 'description' || !/^[[{"']|^[\w.+-]+$/.test(text))) return [field, text];
  try {
    return [field, (readWritten(`value: ${text}`).written as { value: unknown }).value];
  } catch (error) {
    throw new UserError('invalid_input', `${name}: ${messageOf(error)}`);
  }
}

function requestOf(
  { dir }: Invocation,
  verb: string,
  args: unknown[],
  { role }: Options,
): [EditOperation, z.input<z.ZodObject>] {
  const [first, second, fields = []] = args as [string, string, string[]?];
  if (verb === 'add-metric') return [experiments.addMetric, { name: first, metric: second, role }];
  if (verb === 'set-file') return [setFlagsFile, { text: readNamedFile(resolve(dir, first)) }];
  const section = operationsOf(first);
  return [
    verb === 'create' ? section.create : verb === 'update' ? section.update : section.delete,
    { ...Object.fromEntries(fields.map(fieldOf)), name: second },
  ];
}

async function inWorkTree({ dir }: Invocation, operation: EditOperation, input: unknown): Promise<CommandResult> {
  const [workspace, slug] = [await openWorkspace(dir, process.env), new Slugger()];
  const { files, was, flags } = changeFlagFiles(workspace, operation.plan(parseInput(operation.input, input), slug));
  for (const [path, bytes] of files) workspace.writeFile(path, bytes);
  const json = { files: [...files.keys()], changes: describeChanges(was, flags), notes: slug.notes };
  const end =
    files.size > 0 ? `Wrote ${json.files.join(' and ')}. It is live once that is merged.` : 'Nothing changed.';
  return { json, text: () => lines(changeLines(json.changes), ...json.notes, end) };
}

export async function edit(call: Invocation, verb: string, args: unknown[], options: Options): Promise<CommandResult> {
  const [operation, input] = requestOf(call, verb, args, options);
  if (options.write) return inWorkTree(call, operation, input);
  const client = await clientFor(call.dir, { server: options.server, token: options.token });
  const json = await client.call(operation, { ...input, environment: options.env }).finally(() => client.close());
  return { json, text: () => outcomeText(json) };
}
