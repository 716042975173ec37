import { libraryOf } from '../libraries/index.ts';
import { oncePer } from '../once.ts';
import type { Unit } from './types.ts';

/**
 * The contexts that a language may need where the source's does not. Any word can be one, but beside `save`, a key
 * such as `save_button` is far more often left over from an older source.
 */
const CONTEXTS = (
  'male female masculine feminine neuter neutral nonbinary man woman formal informal polite ' +
  'nominative genitive dative accusative instrumental locative vocative'
).split(' ');

const CONTEXT_IN_KEY = new RegExp(`_(${CONTEXTS.join('|')})((?:_ordinal)?(?:_[a-z\\d]+)?)$`);

const baseOf = ({ plural, id, kind }: Unit) =>
  kind === 'ordinal' && plural ? plural.base.replace(/_ordinal$/, '') : (plural?.base ?? id);

/** The context comes before a plural's ending, as in `pal_female_one`. */
export const keyInContext = (unit: Unit, key: string, context: string) =>
  `${baseOf(unit)}_${context}${key.slice(baseOf(unit).length)}`;

const made = oncePer((_: Unit) => new Map<string, Unit>());

/** The unit as it would be under a context's keys. It is checked like any other, and is neither counted nor drafted. */
function inContext(unit: Unit, context: string): Unit {
  const rename = (key: string) => keyInContext(unit, key, context);
  const variant = made(unit).get(context) ?? {
    ...unit,
    context,
    id: rename(unit.id),
    entries: unit.entries.map((entry) => {
      const name = String(entry.segments.at(-1));
      const last = rename(entry.key).slice(entry.key.length - name.length);
      return { ...entry, key: rename(entry.key), segments: [...entry.segments.slice(0, -1), last] };
    }),
    plural: unit.plural && {
      ...unit.plural,
      base: rename(unit.plural.base),
      keys: new Map([...unit.plural.keys].map(([ending, key]) => [ending, rename(key)])),
    },
  };
  made(unit).set(context, variant);
  return variant;
}

const takesContexts = (unit: Unit) =>
  libraryOf(unit).hasContexts === true &&
  !unit.context &&
  unit.translatable &&
  !/^(?:map|list)$/.test(unit.plural?.style ?? '');

/** The unit of a key such as `invited_female` that only a translation has. `find` looks up the source's own keys. */
export function contextUnitOf(key: string, find: (key: string) => Unit | undefined): Unit | undefined {
  const match = CONTEXT_IN_KEY.exec(key);
  const [, context = '', ending = ''] = match ?? [];
  const unit = match && find(key.slice(0, match.index) + ending);
  if (!unit || !takesContexts(unit)) return undefined;
  const variant = inContext(unit, context);
  return variant.id === key || [...(variant.plural?.keys.values() ?? [])].includes(key) ? variant : undefined;
}

/** Every key that a translation might give the unit in some context. They move with the unit, and leave with it. */
export const contextKeysOf = oncePer((unit: Unit): string[] => {
  const keys = unit.plural ? [...unit.plural.keys.values()] : [unit.id];
  return takesContexts(unit) ? CONTEXTS.flatMap((context) => keys.map((key) => keyInContext(unit, key, context))) : [];
});

/** The context that one of `contextKeysOf` is for, and the unit's own key for the same form. */
export function splitContext(key: string, unit: Unit): { context: string; own: string } | undefined {
  if (!contextKeysOf(unit).includes(key)) return undefined;
  const base = baseOf(unit);
  const [context = ''] = key.slice(base.length + 1).split('_');
  return { context, own: base + key.slice(base.length + 1 + context.length) };
}
