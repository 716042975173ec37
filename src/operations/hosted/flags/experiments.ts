import { z } from 'zod';
import { UserError } from '../../../catalog/errors.ts';
import type { FlagEdit } from '../../../flags/edit.ts';
import type { Fields } from '../../../flags/parse.ts';
import { AGGREGATIONS, group, percent, TOTAL_WEIGHT } from '../../../flags/schema.ts';
import type { Slugger } from '../../../flags/slug.ts';
import { asChanges, deleting, fieldsOf, getting, listing } from './items.ts';
import { editOperation, named, typedName } from './shared.ts';

const section = 'experiments';

const groups = z
  .array(
    z.strictObject({
      name: typedName,
      weight: group.shape.weight.optional().describe('Its share of 10000. Without weights, the split is even'),
      params: group.shape.params.unwrap().optional(),
      strings: group.shape.strings
        .unwrap()
        .optional()
        .describe('For wording: each tested key, with the source key to show in its place'),
    }),
  )
  .min(2)
  .max(20)
  .optional()
  .describe('The first is the control. Default: control and test');

const allocation = percent.optional().describe('The percentage of the universe, or of all users, that takes part');

const FIELDS = fieldsOf(section, {
  status: undefined,
  winner: undefined,
  slots: undefined,
  universe: typedName.optional().describe('Experiments in one universe share no user'),
  targeting_gate: typedName.optional().describe('Only users who have this gate take part'),
  goal: typedName.optional().describe('The metric that decides'),
  guardrails: z.array(typedName).optional().describe('Metrics that must not get worse'),
  groups,
});

const SET_ELSEWHERE = new Map([
  ['status', 'start or stop the experiment'],
  ['winner', 'name it when you stop the experiment'],
  ['slots', 'give allocation, a percentage'],
]);

/** Says what to do about a field that the file has and an edit does not take. */
function error(issue: z.core.$ZodRawIssue): string | undefined {
  const field = issue.code === 'unrecognized_keys' ? issue.keys.find((key) => SET_ELSEWHERE.has(key)) : undefined;
  return field && `${field} cannot be set here. Leave it out, and ${SET_ELSEWHERE.get(field)}.`;
}

function weighted(given: NonNullable<z.output<typeof groups>>, slug: Slugger) {
  const open = given.filter(({ weight }) => weight === undefined);
  const left = TOTAL_WEIGHT - given.reduce((sum, { weight = 0 }) => sum + weight, 0);
  const share = Math.floor(left / open.length / 10) * 10;
  const weightOf = (each: (typeof given)[number]) =>
    each.weight ?? (each === open[0] ? left - share * (open.length - 1) : share);
  return given.map((each) => ({
    name: slug.name(each.name),
    weight: weightOf(each),
    params: each.params,
    strings: each.strings,
  }));
}

/** The given fields as the file has them, with valid names and whole weights. */
function written(given: Fields, slug: Slugger): Fields {
  return Object.fromEntries(
    Object.entries(given).map(([field, value]) => {
      if (field === 'groups' && value) return [field, weighted(groups.unwrap().parse(value), slug)];
      if (field === 'guardrails' && Array.isArray(value)) return [field, value.map((metric) => slug.name(metric))];
      return [
        field,
        ['universe', 'targeting_gate', 'goal'].includes(field) && typeof value === 'string' ? slug.name(value) : value,
      ];
    }),
  );
}

function goalEdits(
  metric: string,
  event: string,
  aggregation: (typeof AGGREGATIONS)[number] = 'count_users',
): FlagEdit[] {
  return [
    {
      do: 'ensure',
      section: 'events',
      name: event,
      fields: aggregation.startsWith('count') ? {} : { properties: { value: 'number' } },
    },
    { do: 'ensure', section: 'metrics', name: metric, fields: { event, aggregation } },
  ];
}

const create = editOperation({
  name: 'create-experiment',
  summary: 'Add a draft experiment to the flags file, with its success event and a metric for it where they are new.',
  route: { method: 'POST', path: '/v1/experiments', status: 201 },
  input: z.strictObject(
    {
      ...named,
      ...FIELDS,
      allocation,
      success_event: typedName
        .optional()
        .describe('The event that counts as success. Its metric, <name>_<event>, is the goal'),
      success_aggregation: z
        .enum(AGGREGATIONS)
        .optional()
        .describe("Default: count_users. sum and avg read the event's value"),
    },
    { error },
  ),
  plan({ name: typed, environment: _, allocation, success_event, success_aggregation, ...rest }, slug) {
    const [name, event, given]: [string, string | undefined, Fields] = [
      slug.name(typed),
      slug.optional(success_event),
      rest,
    ];
    if (event ? given.goal : success_aggregation) {
      throw new UserError('invalid_input', 'Give either goal, or success_event with its success_aggregation.');
    }
    const goal = event && slug.name(`${name}_${event}`);
    const all = { ...given, groups: given.groups ?? [{ name: 'control' }, { name: 'test' }], ...(goal && { goal }) };
    const fields = { description: given.description, status: 'draft', ...written(all, slug) };
    const edits = event && goal ? goalEdits(goal, event, success_aggregation) : [];
    return {
      title: `Add the experiment ${name}`,
      edits: [...edits, { do: 'create', section, name, fields, allocation }],
    };
  },
});

const update = editOperation({
  name: 'update-experiment',
  summary: "Change an experiment in the flags file. New groups or weights start a running one's results again.",
  route: { method: 'PATCH', path: '/v1/experiments/{name}' },
  idempotent: true,
  input: z.strictObject({ ...named, ...asChanges(FIELDS), allocation }, { error }),
  plan({ name: typed, environment: _, allocation, ...given }, slug) {
    const name = slug.name(typed);
    return {
      title: `Change the experiment ${name}`,
      edits: [{ do: 'update', section, name, fields: written(given, slug), allocation }],
    };
  },
});

const addMetric = editOperation({
  name: 'add-experiment-metric',
  summary:
    "Make a metric an experiment's goal, in place of the last one, or add it as a guardrail that must not get worse.",
  route: { method: 'POST', path: '/v1/experiments/{name}/metrics' },
  idempotent: true,
  input: z.strictObject({ ...named, metric: typedName, role: z.enum(['goal', 'guardrail']) }),
  plan({ role, ...typed }, slug) {
    const [name, metric] = [slug.name(typed.name), slug.name(typed.metric)];
    const change = role === 'goal' ? { fields: { goal: metric } } : { guardrail: metric };
    return { title: `Make ${metric} a ${role} of ${name}`, edits: [{ do: 'update', section, name, ...change }] };
  },
});

export const experiments = {
  list: listing(section),
  get: getting(section),
  create,
  update,
  addMetric,
  delete: deleting(section),
};
