import type { Config } from '../../catalog/config/types.ts';
import { termsIn } from '../../catalog/messages/glossary.ts';
import { MARKED } from '../../catalog/messages/marked.ts';
import type { Form } from '../../catalog/messages/types.ts';
import { textsOf } from '../../catalog/messages/units.ts';
import type { Gap, Reference } from '../types.ts';
import type { Batch, BatchItem } from './batches.ts';
import type { Examples } from './examples.ts';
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

/** The parent's text for the same form, or else for the unit's main one. */
function inParent(gap: Gap, form: Form, examples: Examples | undefined) {
  const parent = examples?.inParent(gap);
  const translation = parent?.values.get(form.key) ?? parent?.values.get(gap.unit.id);
  return parent && translation !== undefined ? { locale: parent.locale, translation } : undefined;
}

function describe({ gap, rejected }: BatchItem, form: Form, examples: Examples | undefined) {
  const { unit, current, staleFrom } = gap;
  const description = unit.entries.find((entry) => entry.description)?.description;
  const isStale = staleFrom !== undefined;
  const isMarked = staleFrom === MARKED;
  const problems = rejected?.faults.filter(({ key }) => key === form.key || !rejected.values.has(key)) ?? [];
  const answer = rejected?.values.get(form.key);
  return {
    key: form.key,
    text: form.source,
    description: description?.slice(0, DESCRIPTION_LENGTH),
    keep: unit.learned,
    plural: form.plural && {
      ...form.plural,
      type: unit.kind === 'ordinal' ? unit.kind : undefined,
      otherForms: !isStale && current.size > 0 ? Object.fromEntries(current) : undefined,
    },
    previous:
      isStale && !isMarked ? { source: textsOf(staleFrom).join('\n'), translation: current.get(form.key) } : undefined,
    unconfirmed: isMarked ? current.get(form.key) : undefined,
    parent: inParent(gap, form, examples),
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

/** A batch as the model reads it, and the id of each form. */
export function documentFor(config: Config, { locale, items, examples: all, isBare }: Batch) {
  const asked = items
    .flatMap((item) => item.gap.forms.map((form) => ({ item, form })))
    .map((pair, index) => ({ ...pair, id: String(index + 1) }));
  const examples = isBare ? undefined : all;
  const { references = [], terms = [], corrections = [] } = examples?.for(items.map(({ gap }) => gap)) ?? {};
  const sources = asked.map(({ form }) => form.source).join('\n');
  const document = {
    locale,
    glossary: unlessEmpty(termsIn(sources, locale, config.translate.glossary)),
    terms: unlessEmpty(terms.map(example).map(({ source, translation }) => ({ source, translation }))),
    references: unlessEmpty(references.map(example)),
    corrections: unlessEmpty(corrections),
    strings: asked.map(({ id, item, form }) => ({ id, ...describe(item, form, examples) })),
  };
  return { document, ids: new Map(asked.map(({ form, id }) => [form, id])) };
}

export function promptFor(config: Config, batch: Batch): Prompt {
  const { document, ids } = documentFor(config, batch);
  return {
    system: instructionsFor(config, batch.locale, batch.guide),
    user: JSON.stringify(document),
    ids,
    replyTokens: batch.items.reduce((sum, { gap }) => sum + replyTokens(gap), 0),
  };
}
