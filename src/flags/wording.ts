import { syntaxOf } from '../catalog/messages/source.ts';
import type { Unit } from '../catalog/messages/types.ts';
import type { Problem } from './contradictions.ts';
import type { Experiment, Flags } from './schema.ts';

/** The source unit that `t(key)` shows. */
export type FindUnit = (key: string) => Unit | undefined;

/** Finds a unit by its key, and a plural group also by the key without a form's ending, as code names it. */
export function unitFinder(units: () => Iterable<Unit>): FindUnit {
  let byKey: Map<string, Unit> | undefined;
  return (key) => {
    byKey ??= new Map(
      [...units()].map((unit) => [unit.kind === 'single' ? unit.id : (unit.plural?.base ?? unit.id), unit]),
    );
    return byKey.get(key);
  };
}

/** The keys that an experiment tests, and those that it shows in their place. */
export const involvedKeys = ({ groups }: Pick<Experiment, 'groups'>): string[] => [
  ...new Set(groups.flatMap(({ strings }) => Object.entries(strings).flat())),
];

const placeholdersOf = (unit: Unit) =>
  new Map(unit.entries.flatMap(({ value }) => [...syntaxOf(unit).read(value).placeholders]));

function variantFault(findUnit: FindUnit, key: string, shown: string): string | undefined {
  const [original, variant] = [findUnit(key), findUnit(shown)];
  if (!original || !variant) return `The source has no key ${original ? shown : key}. Add it, or correct the name.`;
  const passed = placeholdersOf(original);
  const extra = [...placeholdersOf(variant)].find(([name]) => !passed.has(name));
  if (extra) return `${shown} uses ${extra[1]}, which the app does not pass to ${key}. Remove it.`;
  if (original.kind === variant.kind) return undefined;
  return `Only one of ${key} and ${shown} has plural forms. Give both the same.`;
}

/** A draft may come before its strings, and a stopped experiment shows only its winner's, so the rest are warnings. */
export function* wordingProblems(flags: Flags, findUnit: FindUnit): Generator<Problem> {
  for (const [name, { groups, status, winner }] of Object.entries(flags.experiments)) {
    for (const [index, group] of groups.entries()) {
      const isWarning = status === 'draft' || (status === 'stopped' && group.name !== winner);
      for (const [key, shown] of Object.entries(group.strings)) {
        const message = variantFault(findUnit, key, shown);
        if (message) yield { path: ['experiments', name, 'groups', index, 'strings', key], message, isWarning };
      }
    }
  }
}
