import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { UserError } from '../catalog/errors.ts';
import { digest } from '../store/ids.ts';
import { singular } from './changes.ts';
import { notDeclared } from './contradictions.ts';
import { type Fields, isFields, parseFlags, requireFlags } from './parse.ts';
import { type Flags, flagsSchema, own } from './schema.ts';
import { allocate } from './slots.ts';
import { spliceYaml, writtenIn } from './splice/splice.ts';
import type { FindUnit } from './wording.ts';

const itemEdit = z.object({
  /** `ensure` creates what is not there, and otherwise only adds an event's properties. */
  do: z.enum(['create', 'ensure', 'update', 'delete']),
  section: flagsSchema.keyof(),
  name: z.string(),
  /** Null removes a field, though for a config's value it is a value. */
  fields: z.record(z.string(), z.unknown()).optional(),
  /** For an experiment: the percentage to find slots for. */
  allocation: z.number().optional(),
  /** For an experiment: a metric to add to its guardrails. */
  guardrail: z.string().optional(),
});

/** What someone wants changed. It is data, as it is carried out wherever the file's newest text is. */
export const flagEdit = z.union([
  itemEdit,
  z.object({ do: z.literal('replace'), text: z.string(), expected: z.string().optional() }),
]);
export type FlagEdit = z.input<typeof flagEdit>;
type ItemEdit = z.input<typeof itemEdit>;

function withFields(item: Fields, fields: Fields): Fields {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  const isRemoved = (name: string) => name !== 'value' && fields[name] === null;
  return Object.fromEntries(
    Object.entries({ ...item, ...Object.fromEntries(given) }).filter(([name]) => !isRemoved(name)),
  );
}

function withExperimentFields(
  flags: Flags,
  item: Fields,
  { name, allocation, guardrail, fields = {} }: ItemEdit,
): Fields {
  const present = own(flags.experiments, name);
  const universe = typeof item.universe === 'string' ? item.universe : undefined;
  if (universe !== undefined && !own(flags.universes, universe)) {
    throw new UserError('not_found', `${notDeclared(flags, 'universes', universe)} Create it first.`);
  }
  const needsSlots =
    allocation !== undefined || (universe !== undefined && universe !== present?.universe && !fields.slots);
  const guardrails = guardrail === undefined ? undefined : [...new Set([...(present?.guardrails ?? []), guardrail])];
  const { groups, goal, ...head } = item;
  const slots = needsSlots ? allocate(flags, name, universe, allocation) : undefined;
  return withFields({ ...withFields(head, { slots }), groups, goal }, { guardrails });
}

/** The item as it should be written. Undefined removes it. */
function editedItem(flags: Flags, written: Fields, edit: ItemEdit): Fields | undefined {
  const { section, name, fields = {} } = edit;
  const exists = Object.hasOwn(flags[section], name);
  if (!exists && (edit.do === 'update' || edit.do === 'delete'))
    throw new UserError('not_found', notDeclared(flags, section, name));
  if (edit.do === 'delete') return undefined;
  const metric = section === 'metrics' ? own(flags.metrics, name) : undefined;
  const isAnother = metric && (metric.event !== fields.event || metric.aggregation !== fields.aggregation);
  const isRepeat = isDeepStrictEqual(withFields({}, fields), written);
  if (exists && ((edit.do === 'create' && !isRepeat) || (edit.do === 'ensure' && isAnother))) {
    throw new UserError(
      'conflict',
      `The ${singular(section)} ${name} exists already. Update it, or give another name.`,
    );
  }
  if (exists && edit.do === 'ensure') {
    const declared = isFields(written.properties) ? written.properties : {};
    return isFields(fields.properties) ? { ...written, properties: { ...fields.properties, ...declared } } : written;
  }
  const item = withFields(written, fields);
  return section === 'experiments' ? withExperimentFields(flags, item, edit) : item;
}

function applyEdit(text: string, edit: FlagEdit, path: string): string {
  if (edit.do === 'replace') {
    if (edit.expected === undefined || edit.expected === digest(text)) return edit.text;
    throw new UserError('conflict', `${path} has changed since you read it. Read it again, and repeat your change.`);
  }
  const parsed = parseFlags(text);
  // An edit may be what mends a contradiction, so only a file that cannot be read at all is refused.
  const flags = parsed.flags ?? requireFlags(parsed, 'The flags file has to be mended by hand first.', path);
  const file = writtenIn(text);
  const fieldsOf = (value: unknown) => (isFields(value) ? value : {});
  const section = fieldsOf(file[edit.section]);
  const written = fieldsOf(own(section, edit.name));
  const item = editedItem(flags, written, edit);
  if (Object.hasOwn(section, edit.name) && isDeepStrictEqual(item, written)) return text;
  return spliceYaml(text, { ...file, [edit.section]: { ...section, [edit.name]: item } });
}

/** Splices edits into the flags file. A result with an error is refused whole. */
export function editFlags(text: string, edits: readonly FlagEdit[], path: string, findUnit: FindUnit) {
  const edited = edits.reduce((present, edit) => applyEdit(present, edit, path), text);
  const isWhole = edits.some((edit) => edit.do === 'replace');
  const flags = requireFlags(
    parseFlags(edited, findUnit),
    'Nothing was changed, as the result fails a check.',
    isWhole ? path : undefined,
  );
  return { text: edited, flags };
}
