import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { shortened } from '../catalog/wording.ts';
import { type Fields, isFields } from './parse.ts';
import { type Experiment, type Flags, flagsSchema, hashAttributeOf, NO_FLAGS, own } from './schema.ts';
import { inline } from './splice/render.ts';
import type { FlagChange } from './state.ts';

export const SECTIONS = Object.keys(NO_FLAGS) as (keyof Flags)[];

export const flagChange = z.object({ section: flagsSchema.keyof(), name: z.string(), message: z.string() });

export const singular = (section: keyof Flags): string => section.slice(0, -1);

/** What an experiment's users are shown, and how they are split. When it changes, a new phase starts. */
export const designOf = (flags: Flags, experiment: Experiment) => [
  experiment.groups,
  hashAttributeOf(flags, experiment),
];

const isUnset = (value: unknown) =>
  value === undefined ||
  value === false ||
  (typeof value === 'object' && value !== null && Object.keys(value).length === 0);

/** Leaves out the settings that say nothing, though never from inside a value that apps get. */
function tidy(value: unknown, name = ''): unknown {
  if (['value', 'params', 'when'].includes(name)) return value;
  if (Array.isArray(value)) return value.map((item) => tidy(item));
  if (!isFields(value)) return value;
  const set = Object.entries(value).filter(([field, inner]) => field === 'value' || !isUnset(inner));
  return Object.fromEntries(set.map(([field, inner]) => [field, tidy(inner, field)]));
}

const show = (value: unknown, name?: string) =>
  value === undefined ? 'none' : shortened(inline(tidy(value, name)), 300);

export const isAddition = ({ message }: FlagChange): boolean => message.startsWith('Added: ');

function difference(before: unknown, after: unknown): string {
  if (before === undefined) return `Added: ${show(after)}`;
  if (after === undefined) return 'Removed';
  if (!isFields(before) || !isFields(after)) return `${show(before)} → ${show(after)}`;
  return [...new Set([...Object.keys(after), ...Object.keys(before)])]
    .filter((field) => !isDeepStrictEqual(before[field], after[field]))
    .map((field) => `${field}: ${show(before[field], field)} → ${show(after[field], field)}`)
    .join('; ');
}

function consequence(before: Flags, after: Flags, name: string): string {
  const [was, is] = [own(before.experiments, name), own(after.experiments, name)];
  if (was?.status !== 'running' || is?.status !== 'running') return '';
  return isDeepStrictEqual(designOf(before, was), designOf(after, is))
    ? ''
    : '. This starts a new phase: users are assigned again, and results start from nothing';
}

/** One line for each gate, config, experiment or the like that differs. */
export function describeChanges(before: Flags, after: Flags): FlagChange[] {
  return SECTIONS.flatMap((section) => {
    const [was, is]: [Fields, Fields] = [before[section], after[section]];
    return [...new Set([...Object.keys(is), ...Object.keys(was)])]
      .filter((name) => !isDeepStrictEqual(own(was, name), own(is, name)))
      .map((name) => {
        const more = section === 'experiments' ? consequence(before, after, name) : '';
        return { section, name, message: difference(own(was, name), own(is, name)) + more };
      });
  });
}
