import { z } from 'zod';
import { UserError } from '../../../catalog/errors.ts';
import { singular } from '../../../flags/changes.ts';
import { notDeclared } from '../../../flags/contradictions.ts';
import type { Fields } from '../../../flags/parse.ts';
import { type Flags, flagsSchema } from '../../../flags/schema.ts';
import { Slugger } from '../../../flags/slug.ts';
import { historyOf, itemsOf, viewFlags } from '../../../hosted/flags/view.ts';
import { operation } from '../operation.ts';
import { listOf, pageOf, paging, time } from '../shared.ts';
import { editOperation, environment, named, placeOf, typedName } from './shared.ts';

type Section = Exclude<keyof Flags, 'attributes'>;

export const itemView = z.looseObject({
  name: z.string(),
  live: z.boolean().describe('False for one that is only proposed'),
  pending: z.string().nullable().describe('A change that awaits a merge, or publishing'),
});

const history = z.array(
  z.object({
    at: time,
    by: z.string(),
    release: z.int().nullable(),
    commit: z.string().nullable(),
    message: z.string(),
  }),
);

const one = (section: keyof Flags) => `${/^e/.test(section) ? 'an' : 'a'} ${singular(section)}`;

export const listing = (section: keyof Flags) =>
  operation({
    name: `list-${section}`,
    summary: `List the ${section} of the flags file, the proposed ones too.`,
    scope: 'read',
    route: { method: 'GET', path: `/v1/${section}` },
    input: z.strictObject({ environment, ...paging }),
    output: listOf(itemView),
    run: async (caller, input) =>
      pageOf<z.output<typeof itemView>>(itemsOf(await viewFlags(await placeOf(caller, input)), section), input),
  });

export const getting = (section: Section) =>
  operation({
    name: `get-${singular(section)}`,
    summary: `Get ${one(section)} as it is live, with its history.`,
    scope: 'read',
    route: { method: 'GET', path: `/v1/${section}/{name}` },
    input: z.strictObject(named),
    output: itemView.extend({ history }),
    async run(caller, input) {
      const [place, name] = [await placeOf(caller, input), new Slugger().name(input.name)];
      const view = await viewFlags(place);
      const item = itemsOf(view, section).find((each) => each.name === name);
      if (!item) throw new UserError('not_found', notDeclared(view.state.flags, section, name));
      return { ...item, history: await historyOf(place, view.state, section, name) };
    },
  });

export const deleting = (section: Section) =>
  editOperation({
    name: `delete-${singular(section)}`,
    summary: `Remove ${one(section)} from the flags file.`,
    route: { method: 'DELETE', path: `/v1/${section}/{name}` },
    input: z.strictObject(named),
    plan(input, slug) {
      const name = slug.name(input.name);
      return { title: `Delete the ${singular(section)} ${name}`, edits: [{ do: 'delete', section, name }] };
    },
  });

/** A field without its default, at any depth, so that only what the caller gave is written to the file. */
function asGiven(schema: z.ZodType): z.ZodType {
  const described = (made: z.ZodType) => (schema.description ? made.describe(schema.description) : made);
  if (schema instanceof z.ZodDefault) return described(asGiven(schema.unwrap() as z.ZodType).optional());
  if (schema instanceof z.ZodArray) return described(z.array(asGiven(schema.element as z.ZodType)));
  return schema instanceof z.ZodObject ? described(z.strictObject(shapeAsGiven(schema))) : schema;
}

const shapeAsGiven = ({ shape }: z.ZodObject) =>
  Object.fromEntries(Object.entries(shape).map(([name, field]) => [name, asGiven(field)]));

/** The fields of a section's items as inputs. `own` replaces some, and undefined there leaves one out. */
export function fieldsOf(section: Section, own: Record<string, z.ZodType | undefined> = {}): Record<string, z.ZodType> {
  const fields = { ...shapeAsGiven(flagsSchema.shape[section].unwrap().valueType), ...own };
  return Object.fromEntries(Object.entries(fields).flatMap(([name, field]) => (field ? [[name, field]] : [])));
}

/** In an update every field may be left out, and null removes one. */
export const asChanges = (fields: Record<string, z.ZodType>) =>
  Object.fromEntries(
    Object.entries(fields).map(([name, field]) => [name, field.nullish().meta({ description: field.description })]),
  );

function simpleSection(section: Section, about: string, own?: Parameters<typeof fieldsOf>[1], defaults: Fields = {}) {
  const [kind, fields] = [singular(section), fieldsOf(section, own)];
  const planFor =
    (verb: 'create' | 'update') =>
    ({ name: typed, environment: _, ...given }: Fields, slug: Slugger) => {
      const name = slug.name(String(typed));
      const event = typeof given.event === 'string' ? { event: slug.name(given.event) } : {};
      const written = {
        ...given,
        ...event,
        ...(verb === 'create' &&
          Object.fromEntries(Object.entries(defaults).filter(([field]) => given[field] === undefined))),
      };
      return {
        title: `${verb === 'create' ? 'Add' : 'Change'} the ${kind} ${name}`,
        edits: [{ do: verb, section, name, fields: written }],
      };
    };
  return {
    list: listing(section),
    get: getting(section),
    create: editOperation({
      name: `create-${kind}`,
      summary: `Add ${one(section)} to the flags file: ${about}.`,
      route: { method: 'POST', path: `/v1/${section}`, status: 201 },
      input: z.strictObject({ ...named, ...fields }),
      plan: planFor('create'),
    }),
    update: editOperation({
      name: `update-${kind}`,
      summary: `Change ${one(section)} in the flags file. Fields that are left out stay.`,
      route: { method: 'PATCH', path: `/v1/${section}/{name}` },
      idempotent: true,
      input: z.strictObject({ ...named, ...asChanges(fields) }),
      plan: planFor('update'),
    }),
    delete: deleting(section),
  };
}

export const gates = simpleSection(
  'gates',
  'a feature that is on for some users',
  { killed: undefined },
  { rollout: 0 },
);
export const configs = simpleSection('configs', 'a value that changes without a deployment');
export const universes = simpleSection('universes', 'experiments in it share no user', {}, { holdout: 0 });
export const events = simpleSection('events', 'only declared events and properties are kept');
export const metrics = simpleSection(
  'metrics',
  "how a user's events become a number",
  { event: typedName },
  { aggregation: 'count_users' },
);
export const listAttributes = listing('attributes');
