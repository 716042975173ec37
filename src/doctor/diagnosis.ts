import { messageOf } from '../catalog/errors.ts';
import { counted } from '../catalog/wording.ts';
import { withoutSecrets } from '../monitor/problems.ts';

/** What one check found. `unknown` is for what cannot be told without writing, or with the rights at hand. */
export interface Diagnosis {
  check: string;
  status: 'ok' | 'warning' | 'error' | 'unknown';
  /** Unless all is well, it ends with what to change. */
  message: string;
}

export const REQUEST_TIMEOUT_MS = 15_000;

/** The ways in which the check of this name can end. */
export function verdicts(check: string) {
  const as =
    (status: Diagnosis['status']) =>
    (message: string): Diagnosis => ({ check, status, message: withoutSecrets(message, []) });
  return { ok: as('ok'), warning: as('warning'), error: as('error'), unknown: as('unknown') };
}

/** A check that cannot be completed is an error of its own, and the others still run. */
export async function attempt(check: string, work: () => Promise<Diagnosis | Diagnosis[]>): Promise<Diagnosis[]> {
  try {
    return [await work()].flat();
  } catch (error) {
    return [verdicts(check).error(messageOf(error))];
  }
}

export function reportOf(checks: readonly Diagnosis[]) {
  const count = (status: Diagnosis['status']) => checks.filter((each) => each.status === status).length;
  const unknown = count('unknown') > 0 ? ` ${counted(count('unknown'), 'thing')} could not be checked.` : '';
  const headline = `Found ${counted(count('error'), 'error')} and ${counted(count('warning'), 'warning')}.${unknown}`;
  return { ok: count('error') === 0, headline, checks };
}
