import { z } from 'zod';
import { allows, type Caller } from '../../../access/caller.ts';
import { UserError } from '../../../catalog/errors.ts';
import { flagChange } from '../../../flags/changes.ts';
import type { FlagEdit } from '../../../flags/edit.ts';
import { own } from '../../../flags/schema.ts';
import { Slugger } from '../../../flags/slug.ts';
import { applyFlagEdits, OUTCOMES } from '../../../hosted/flags/change.ts';
import { type FlagsPlace, flagsEnvironment } from '../../../hosted/flags/place.ts';
import { type Operation, operation } from '../operation.ts';
import { text } from '../shared.ts';

export const environment = z
  .string()
  .regex(/^[a-z0-9_-]{1,200}$/, 'must be a name such as prod or staging')
  .optional()
  .describe('The default is prod');

/** What is no valid name is made one. */
export const typedName = text.min(1).max(200);

export const named = { name: typedName, environment };

export async function placeOf(caller: Caller, input: { environment?: string }): Promise<FlagsPlace> {
  const { project, actor, loop, scopes, run } = caller;
  const found = await flagsEnvironment(caller, input.environment ?? run?.environment);
  return {
    project,
    actor,
    loop,
    ...found,
    mayPublish: allows(scopes, 'publish') && (!run || run.environment === found.environment),
  };
}

/** The same for a change that is live at once. A workflow makes those only in its own branch's environment. */
export async function placeToPublish(caller: Caller, input: { environment?: string }): Promise<FlagsPlace> {
  const place = await placeOf(caller, input);
  if (place.mayPublish) return place;
  throw new UserError('forbidden', `This is not allowed in ${place.environment}. ${caller.run?.limit ?? ''}`);
}

export const whereTo = {
  environment: z.string(),
  branch: z.string().nullable().describe('The branch to merge'),
  url: z.string().nullable().describe('Its pull request'),
  notes: z.array(z.string()),
};

export const changed = z.object({
  name: z.string(),
  outcome: z.enum(OUTCOMES).describe('proposed: it awaits a merge. unpublished: it awaits publish-flags'),
  ...whereTo,
  changes: z.array(flagChange),
});

export const edited = changed.extend({ item: z.record(z.string(), z.unknown()).nullable().describe('As it will be') });

export interface Planned {
  title: string;
  /** The last one is about the item that the answer shows. */
  edits: FlagEdit[];
}

/** An operation that only edits the file, so a door that has a work tree can carry out its `plan` there instead. */
export interface EditOperation<Input extends z.ZodObject = z.ZodObject> extends Operation<Input, typeof edited> {
  plan(input: z.output<Input>, slug: Slugger): Planned;
}

export function editOperation<Input extends z.ZodObject>(
  definition: Omit<EditOperation<Input>, 'run' | 'scope' | 'output'>,
): EditOperation<Input> {
  const run: Operation<Input, typeof edited>['run'] = async (caller, input) => {
    const slug = new Slugger();
    const { title, edits } = definition.plan(input, slug);
    const place = await placeOf(caller, { environment: environment.parse(input.environment) });
    const { outcome, branch, url, changes, flags } = await applyFlagEdits(place, title, edits);
    const last = edits.at(-1);
    const [name, item] =
      last && last.do !== 'replace' ? [last.name, own<unknown>(flags[last.section], last.name)] : [''];
    return edited.parse({
      name,
      outcome,
      environment: place.environment,
      branch,
      url,
      notes: slug.notes,
      changes,
      item: item ?? null,
    });
  };
  return { ...definition, ...operation({ ...definition, scope: 'write', output: edited, run }) };
}
