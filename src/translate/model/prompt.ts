import type { Config } from '../../catalog/config/types.ts';
import { termsIn } from '../../catalog/messages/glossary.ts';
import type { Form } from '../../catalog/messages/types.ts';
import { textsOf } from '../../catalog/messages/units.ts';
import type { Reference } from '../types.ts';
import type { Batch, BatchItem } from './batches.ts';
import { instructionsFor } from './instructions.ts';
import { replyTokens } from './tokens.ts';

export interface Prompt {
  system: string[];
  user: string;
  /** The id under which each form was asked for. */
  ids: ReadonlyMap<Form, string>;
  replyTokens: number;
}

const DESCRIPTION_LENGTH = 1000;

const unlessEmpty = <Item>(items: Item[]) => (items.length > 0 ? items : undefined);

function describe({ gap, rejected }: BatchItem, form: Form) {
  const { unit, current, staleFrom } = gap;
  const description = unit.entries.find((entry) => entry.description)?.description;
  const isStale = staleFrom !== undefined;
  const problems = rejected?.faults.filter(({ key }) => key === form.key || !rejected.values.has(key)) ?? [];
  const answer = rejected?.values.get(form.key);
  return {
    key: form.key,
    text: form.source,
    description: description?.slice(0, DESCRIPTION_LENGTH),
    plural: form.plural && {
      ...form.plural,
      type: unit.kind === 'ordinal' ? unit.kind : undefined,
      otherForms: !isStale && current.size > 0 ? Object.fromEntries(current) : undefined,
    },
    previous: isStale ? { source: textsOf(staleFrom).join('\n'), translation: current.get(form.key) } : undefined,
    rejected:
      answer !== undefined && problems.length > 0
        ? { answer, problems: problems.map(({ message }) => message) }
        : undefined,
  };
}

function example({ unit, values }: Reference) {
  if (unit.kind === 'single') return { key: unit.id, source: unit.entries[0]?.value, translation: values.get(unit.id) };
  const source = Object.fromEntries(unit.entries.map(({ key, value }) => [key, value]));
  return { source, translation: Object.fromEntries(values) };
}

export function promptFor(config: Config, { locale, syntax, items, examples }: Batch): Prompt {
  const asked = items
    .flatMap((item) => item.gap.forms.map((form) => ({ item, form })))
    .map((pair, index) => ({ ...pair, id: String(index + 1) }));
  const { references, corrections } = examples;
  const sources = asked.map(({ form }) => form.source).join('\n');
  const document = {
    locale,
    glossary: unlessEmpty(termsIn(sources, locale, config.translate.glossary)),
    references: unlessEmpty(references.map(example)),
    corrections: unlessEmpty(corrections),
    strings: asked.map(({ id, item, form }) => ({ id, ...describe(item, form) })),
  };
  return {
    system: instructionsFor(config, locale, syntax),
    user: JSON.stringify(document),
    ids: new Map(asked.map(({ form, id }) => [form, id])),
    replyTokens: items.reduce((sum, { gap }) => sum + replyTokens(gap), 0),
  };
}
