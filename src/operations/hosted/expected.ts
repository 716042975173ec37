import { UserError } from '../../catalog/errors.ts';
import { keyValue } from './shared.ts';

export const expectedValue = keyValue
  .nullish()
  .describe(
    'The value that you saw, or null for none. If it is another by now, nothing is written and the answer is 409',
  );

/** Keeps two people from overwriting each other. `present` is undefined where there is no value. */
export function assertExpected(
  key: string,
  expected: string | null | undefined,
  present: { value: string | null; author: string } | undefined,
): void {
  if (expected === undefined || expected === (present?.value ?? null)) return;
  const change = present ? `was changed by ${present.author}` : 'was removed or settled';
  throw new UserError('conflict', `"${key}" ${change} since you read it. Look at its new value, and save again.`);
}
