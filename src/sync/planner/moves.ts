import { checkUnit, type Rules } from '../../catalog/messages/check.ts';
import { findRenames, renamedKey } from '../../catalog/renames.ts';
import { valuesOf } from '../../translate/gaps.ts';
import type { Values } from '../../translate/types.ts';
import type { Translation } from './types.ts';

const FEW_ENOUGH = 20;

/** Whether a file that had `had` keys loses so many that a person must confirm it. Renamed keys are not lost. */
export const isMassRemoval = (lost: number, had: number): boolean => lost > FEW_ENOUGH && lost > had / 2;

/** A translation that follows its source key to a new name. */
export interface Move<Place> {
  from: Translation<Place>;
  to: Translation<Place>;
  /** By their new keys. */
  values: Values;
}

/**
 * Pairs one locale's translations of vanished units with new units that have the same text and no translation.
 * A stale one stays behind: under its new name, history could not show that it is stale.
 */
export function planMoves<Place>(
  gone: readonly Translation<Place>[],
  added: readonly Translation<Place>[],
  rules: Rules,
): Move<Place>[] {
  const isTranslated = ({ unit, get }: Translation<Place>) => valuesOf(unit, get).size > 0;
  const byUnit = (translations: Translation<Place>[]) => new Map(translations.map((each) => [each.unit, each]));
  const movable = byUnit(gone.filter((each) => isTranslated(each) && each.staleFrom === undefined));
  const free = byUnit(added.filter((each) => !isTranslated(each)));

  return [...findRenames([...movable.keys()], [...free.keys()])].flatMap(([old, unit]) => {
    const [from, to] = [movable.get(old), free.get(unit)];
    if (!from || !to) return [];
    const values = new Map([...valuesOf(old, from.get)].map(([key, value]) => [renamedKey(key, old, unit), value]));
    const findings = checkUnit(unit, to.locale, (key) => values.get(key), rules);
    return findings.some(({ severity }) => severity === 'error') ? [] : { from, to, values };
  });
}
