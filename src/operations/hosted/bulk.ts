import { z } from 'zod';
import { describeIssues } from '../../catalog/errors.ts';
import { MAX_KEY_LENGTH } from '../../catalog/limits.ts';
import { shortened } from '../../catalog/wording.ts';
import { editKeys, removeKeys } from '../../hosted/keys.ts';
import { newKey } from './keys.ts';
import { operation } from './operation.ts';
import { change, profileRef } from './shared.ts';

export const MAX_BULK_KEYS = 500;

const BULK_PATH = '/v1/profiles/{profile}/keys/bulk';
const TOO_MANY = `at most ${MAX_BULK_KEYS} keys go in one request`;

/** Other fields are dropped, so that what a list returns can be sent back. */
const item = z.object({
  ...newKey,
  expected: z.string().nullish().describe('Refuses the key unless this is its present value. Null is absence'),
});
const named = z.object({ key: z.string() }).catch({ key: '' });

export const upsertKeys = operation({
  name: 'upsert-keys',
  summary: `Create or update up to ${MAX_BULK_KEYS} keys. A bad key does not stop the rest.`,
  scope: 'write',
  route: { method: 'POST', path: BULK_PATH },
  idempotent: true,
  input: z.strictObject({
    profile: profileRef,
    keys: z.array(z.union([item, z.unknown().describe('Reported in `errors`')])).max(MAX_BULK_KEYS, TOO_MANY),
    upsert: z.boolean().default(false).describe('Without it, a key that exists is an error'),
  }),
  output: z.object({
    created: z.int(),
    updated: z.int(),
    unchanged: z.int(),
    errors: z.array(z.object({ key: z.string(), message: z.string() })),
  }),
  run(context, { profile, keys, upsert }) {
    const parsed = keys.map((given) => {
      const { data, error } = item.safeParse(given);
      return error ? { key: shortened(named.parse(given).key, MAX_KEY_LENGTH), fault: describeIssues(error) } : data;
    });
    return change(context, (work) => editKeys(work, profile, parsed, upsert));
  },
});

export const deleteKeys = operation({
  name: 'delete-keys',
  summary: `Delete up to ${MAX_BULK_KEYS} keys. Names that do not exist are passed over.`,
  scope: 'write',
  route: { method: 'DELETE', path: BULK_PATH },
  idempotent: true,
  input: z.strictObject({ profile: profileRef, keys: z.array(z.string()).max(MAX_BULK_KEYS, TOO_MANY) }),
  output: z.object({ deleted: z.int() }),
  run: (context, { profile, keys }) => change(context, (work) => removeKeys(work, profile, keys)),
});
