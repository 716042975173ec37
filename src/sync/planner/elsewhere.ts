import type { Rules } from '../../catalog/messages/check.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { faultsOf } from '../../translate/faults.ts';
import type { Values } from '../../translate/types.ts';
import type { Need } from './types.ts';

/** One other environment: the value that people wrote or merged there for a key, if it was made for the unit's text. */
export type Elsewhere = (locale: string, key: string, unit: Unit) => string | undefined;

/** The first environment's answer that is whole and passes the checks. */
export function answerFrom(
  others: readonly Elsewhere[],
  { gap, locale }: Need<unknown>,
  rules: Rules,
): Values | undefined {
  return others
    .map((get) => new Map(gap.forms.map(({ key }) => [key, get(locale, key, gap.unit) ?? ''])))
    .find((values) => [...values.values()].every(Boolean) && faultsOf(gap, locale, values, rules).length === 0);
}
