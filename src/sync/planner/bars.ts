import { HOUR } from '../../catalog/time.ts';
import type { Mark } from '../../store/records.ts';

/** What keeps a unit from being drafted, or with `asked` puts it first. It ends when the unit's source changes. */
export type Bar = Pick<Mark, 'kind' | 'retryAt'>;

/** A string that the model failed on is tried again after each of these waits, and then only on request. */
const RETRY_WAITS = [HOUR, 6 * HOUR, 24 * HOUR];

export const isBarred = (bar: Bar | undefined, now: number): boolean =>
  bar !== undefined && bar.kind !== 'asked' && (bar.retryAt === null || bar.retryAt > now);

/** The bar on a string that has just failed, after `earlier` failures. */
export function afterFailure(earlier: number, now: number): Bar & { attempts: number } {
  const wait = RETRY_WAITS[earlier];
  return { kind: 'failed', attempts: earlier + 1, retryAt: wait === undefined ? null : now + wait };
}
