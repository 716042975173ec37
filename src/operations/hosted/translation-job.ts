import { z } from 'zod';
import { PROVIDER_NAMES } from '../../catalog/config/providers.ts';
import { translateSettings } from '../../catalog/config/schema.ts';
import { FINDING_CODES } from '../../catalog/finding.ts';
import type { Entry } from '../../catalog/formats/types.ts';
import type { Form, Unit } from '../../catalog/messages/types.ts';
import { SYNTAX_NAMES } from '../../catalog/syntaxes/index.ts';
import { glossaryTerm } from '../../sync/pushed-rules.ts';

/** A map, which travels as a list of pairs since a key may be any text. */
const pairs = z.codec(z.array(z.tuple([z.string(), z.string()])), z.custom<ReadonlyMap<string, string>>(), {
  decode: (list) => new Map(list),
  encode: (map) => [...map],
});

/** `z.readonly()` would freeze the arrays, and these need only its type. */
const many = <Item extends z.ZodType>(item: Item) =>
  z.array(item) as z.ZodType<readonly z.output<Item>[], z.input<Item>[]>;

const segments = many(z.union([z.string(), z.number()]));

/** A field that is left out here would be dropped on its way to the client, so the compiler asks for each. */
type FieldsOf<Type> = Record<keyof Type, z.ZodType>;

const entry = z.object({
  key: z.string(),
  segments,
  value: z.string(),
  line: z.int(),
  description: z.string().optional(),
  placeholders: many(z.string()).optional(),
  format: z.string().optional(),
  countsWholeNumbers: z.literal(true).optional(),
  stale: z.literal(true).optional(),
} satisfies FieldsOf<Entry>);

const unit = z.object({
  id: z.string(),
  kind: z.enum(['single', 'cardinal', 'ordinal']),
  syntax: z.enum(SYNTAX_NAMES),
  entries: many(entry),
  text: z.string(),
  translatable: z.boolean(),
  library: z.string().optional(),
  isGuess: z.boolean().optional(),
  delimiters: many(z.tuple([z.string(), z.string()]).readonly()).optional(),
  learned: many(z.string()).optional(),
  namesInFile: many(z.string()).optional(),
  plural: z.object({ style: z.enum(['map', 'suffix', 'legacy', 'list']), base: z.string(), keys: pairs }).optional(),
  context: z.string().optional(),
} satisfies FieldsOf<Unit>);

const form = z.object({
  key: z.string(),
  segments,
  source: z.string(),
  plural: z.object({ category: z.string(), examples: many(z.number()) }).optional(),
} satisfies FieldsOf<Form>);

const references = many(z.object({ unit, values: pairs, isEarlier: z.boolean().optional() }));

/** A translator's task. `encode` gives its JSON, and `decode` reads that back. */
export const localeTask = z.object({
  locale: z.string(),
  gaps: many(z.object({ unit, forms: many(form), current: pairs, staleFrom: z.string().optional() })),
  references,
  unreviewed: references.optional(),
  parent: z.object({ locale: z.string(), references }).optional(),
  corrections: many(z.object({ source: z.string(), machine: z.string(), human: z.string() })),
});

/** `localeTask` as JSON. */
export const wireTask = z.looseObject({ locale: z.string() }).describe('Gaps, and earlier translations to go by');

/** The part of the config that a translator reads. */
export const jobSettings = z.object({
  source: z.string(),
  checks: z.partialRecord(z.enum(FINDING_CODES), z.enum(['error', 'warning', 'off'])),
  placeholders: z.array(z.string()),
  translate: z.object({
    provider: z.enum(PROVIDER_NAMES).optional(),
    model: z.string(),
    effort: translateSettings.shape.effort,
    instructions: z.string().optional(),
    locales: translateSettings.shape.locales,
    limit: z.int(),
    backfill: z.int(),
    glossary: z.array(glossaryTerm),
  }),
});
