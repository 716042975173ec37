import * as z from 'zod';

export const NAME = /^[a-z0-9][a-z0-9_-]{0,63}$/;
/** The weights of an experiment's groups add up to this. */
export const TOTAL_WEIGHT = 10_000;
export const AGGREGATIONS = ['count_users', 'count_events', 'sum', 'avg'] as const;
const VALUE_TYPES = ['string', 'number', 'boolean'] as const;
export const STATUSES = ['draft', 'running', 'stopped'] as const;

export const flagName = z.string().regex(NAME, 'Use up to 64 of a-z, 0-9, _ and -, starting with a letter or a digit');
const field = z
  .string()
  .regex(/^[A-Za-z][\w-]{0,63}$/, 'Use up to 64 letters, digits, _ and -, starting with a letter');
const description = z.string().max(2000).optional().describe('What it is for.');
const hashAttribute = field.optional().describe('The attribute that tells users apart. Default: id.');

export const percent = z
  .number()
  .min(0, 'Give a percentage from 0 to 100')
  .max(100, 'Give a percentage from 0 to 100')
  .refine((value) => Math.abs(value * 10 - Math.round(value * 10)) < 1e-9, 'Use a multiple of 0.1');

/** Not `z.json()` itself, whose JSON Schema refers to itself, which OpenAPI and some MCP clients cannot follow. */
const anyJson = z.json();
const json = z.unknown().refine((value) => anyJson.safeParse(value).success, 'Give a value that JSON can hold');

const scalar = z.union([z.string(), z.number(), z.boolean()]);
const comparison = z.strictObject({
  not: z.union([scalar, z.array(scalar).min(1)]).optional(),
  gt: z.number().optional(),
  gte: z.number().optional(),
  lt: z.number().optional(),
  lte: z.number().optional(),
  version_gte: z.string().optional(),
  version_lt: z.string().optional(),
});

const when = z
  .record(
    field,
    z.union([scalar, z.array(scalar).min(1), comparison], {
      error: `Give a value, a list of values, or a map of ${Object.keys(comparison.shape).join(', ')}`,
    }),
  )
  .describe('Attributes that must all match: a value, a list of values, or comparisons.');
const isPrivate = z.boolean().default(false).describe('Keeps this rule out of the payload that browsers get.');

const gateRule = z.strictObject({
  when,
  rollout: percent.default(100).describe('The percentage of those who match that get the gate.'),
  private: isPrivate,
});

const gate = z.strictObject({
  description,
  rules: z.array(gateRule).max(100).default([]).describe('The first rule that matches decides.'),
  rollout: percent.default(0).describe('The percentage of everyone else that gets the gate.'),
  killed: z.boolean().default(false).describe('Turns the gate off for everyone.'),
  hash_attribute: hashAttribute,
});

const config = z.strictObject({
  description,
  value: json.describe('Any JSON value.'),
  rules: z
    .array(z.strictObject({ when, value: json, private: isPrivate }))
    .max(100)
    .default([])
    .describe('Other values for some users. The first rule that matches decides.'),
});

const universe = z.strictObject({
  description,
  holdout: percent.default(0).describe('The percentage, from the start of the range, that is in no experiment.'),
  hash_attribute: hashAttribute,
});

const typedFields = z.record(field, z.enum(VALUE_TYPES));

const event = z.strictObject({
  description,
  properties: typedFields.default({}).describe('The properties that are kept, each with its type.'),
});

const metric = z.strictObject({
  description,
  event: flagName.describe('The event that it measures.'),
  aggregation: z.enum(AGGREGATIONS).default('count_users').describe("How one user's events become a number."),
  property: field.default('value').describe('The number that sum and avg read from the event.'),
  better: z.enum(['higher', 'lower']).default('higher').describe('Which way is good.'),
});

export const group = z.strictObject({
  name: flagName,
  weight: z
    .int()
    .min(10, 'Give a weight from 10 to 9990')
    .max(TOTAL_WEIGHT)
    .multipleOf(10, 'Use a multiple of 10, which is 0.1%')
    .describe('Its share of 10000.'),
  params: z.record(field, json).default({}).describe('The values that its users get.'),
  strings: z
    .record(z.string().min(1), z.string().min(1))
    .default({})
    .describe('Keys whose wording is tested, each with the key to show in its place.'),
});

const experiment = z.strictObject({
  description,
  status: z.enum(STATUSES).default('draft'),
  universe: flagName.optional().describe('Experiments in one universe share no user.'),
  slots: z
    .array(z.tuple([percent, percent]))
    .min(1)
    .optional()
    .describe('Its part of the universe, or of all users, as ranges in percent. Default: all but the holdout.'),
  targeting_gate: flagName.optional().describe('Only users who have this gate take part.'),
  hash_attribute: hashAttribute,
  params_schema: z
    .record(field, z.enum([...VALUE_TYPES, 'json']))
    .optional()
    .describe('The params that every group must give, each with its type.'),
  groups: z.array(group).min(2, 'Give at least two groups').max(20).describe('The first is the control.'),
  goal: flagName.optional().describe('The metric that decides.'),
  guardrails: z.array(flagName).default([]).describe('Metrics that must not get worse.'),
  min_days: z.number().min(0).max(365).default(7).describe('The days before a variant may ship.'),
  winner: flagName.optional().describe('Once stopped: the group that all but the holdout get.'),
});

const named = <Item extends z.ZodType>(item: Item, meaning: string) =>
  z.record(flagName, item).default({}).describe(meaning);

/** The flags file. `flags.schema.json` is generated from this. */
export const flagsSchema = z.strictObject({
  gates: named(gate, 'Features that are on for some users.'),
  configs: named(config, 'Values that change without a deployment.'),
  universes: named(universe, 'Sets of experiments that share no user.'),
  attributes: typedFields.default({}).describe('What apps say about users, beside id, locale and what rules read.'),
  events: named(event, 'What apps may track.'),
  metrics: named(metric, 'What experiments measure.'),
  experiments: named(experiment, 'Tests of params or wording.'),
});

export type Flags = z.output<typeof flagsSchema>;
export type Gate = z.output<typeof gate>;
export type FlagConfig = z.output<typeof config>;

export type FlagEvent = z.output<typeof event>;
export type Metric = z.output<typeof metric>;
export type Group = z.output<typeof group>;
export type Experiment = z.output<typeof experiment>;
export type When = z.output<typeof when>;

export const NO_FLAGS: Flags = flagsSchema.parse({});

/** Looks a name up, and finds nothing under `constructor` unless the file has it. */
export const own = <Value>(record: Readonly<Record<string, Value>>, name: string | undefined): Value | undefined =>
  name !== undefined && Object.hasOwn(record, name) ? record[name] : undefined;

/** The sections whose items apps ask for by name. */
export const SERVED_SECTIONS = ['gates', 'configs', 'experiments'] as const;

export const flagNames = (flags: Flags): string[] => SERVED_SECTIONS.flatMap((section) => Object.keys(flags[section]));

export const hashAttributeOf = (flags: Flags, { universe, hash_attribute }: Experiment): string =>
  hash_attribute ?? own(flags.universes, universe)?.hash_attribute ?? 'id';

/** The keys whose wording an experiment tests. */
export const testedKeys = ({ groups }: Pick<Experiment, 'groups'>): string[] => [
  ...new Set(groups.flatMap(({ strings }) => Object.keys(strings))),
];

/** The attributes that an event may carry: those that are declared, read by a rule or hashed, and `id` and `locale`. */
export function attributeNames({ attributes, gates, configs, universes, experiments }: Flags): string[] {
  const ruled = [...Object.values(gates), ...Object.values(configs)].flatMap(({ rules }) =>
    rules.flatMap((rule) => Object.keys(rule.when)),
  );
  const hashed = [gates, universes, experiments]
    .flatMap((section): { hash_attribute?: string }[] => Object.values(section))
    .flatMap(({ hash_attribute }) => hash_attribute ?? []);
  return [...new Set(['id', 'locale', ...Object.keys(attributes), ...ruled, ...hashed])];
}
