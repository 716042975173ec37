import { z } from 'zod';
import { describeIssues } from '../../catalog/errors.ts';
import { openEditor } from '../../sync/edit.ts';
import { newKey } from './keys.ts';
import { operation } from './operation.ts';
import { change, findProfile, profileRef } from './shared.ts';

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
  run: (context, { profile, keys, upsert }) =>
    change(context, async (work) => {
      const parsed = keys.map((given) => ({ given, ...item.safeParse(given) }));
      const names = parsed.flatMap(({ data }) => data?.key ?? []);
      const editor = await openEditor(work, await findProfile(work.project, profile), names);
      const errors = parsed.flatMap(({ given, data, error }) => {
        if (error) return { key: named.parse(given).key, message: describeIssues(error) };
        const present = editor.existing(data.key)?.value ?? null;
        // The new value passes too, so that a request can be sent again.
        if (data.expected !== undefined && present !== data.expected && present !== data.value) {
          return { key: data.key, message: 'Its value changed since it was read, and that edit stays.' };
        }
        const exists = !upsert && editor.existing(data.key);
        const message = exists ? 'The key exists already. Send "upsert": true to update it.' : editor.apply(data);
        return message ? { key: data.key, message } : [];
      });
      const { created, updated, unchanged } = editor.counts;
      return { created, updated, unchanged, errors };
    }),
});

export const deleteKeys = operation({
  name: 'delete-keys',
  summary: `Delete up to ${MAX_BULK_KEYS} keys. Names that do not exist are passed over.`,
  scope: 'write',
  route: { method: 'DELETE', path: BULK_PATH },
  idempotent: true,
  input: z.strictObject({ profile: profileRef, keys: z.array(z.string()).max(MAX_BULK_KEYS, TOO_MANY) }),
  output: z.object({ deleted: z.int() }),
  run: (context, { profile, keys }) =>
    change(context, async (work) => {
      const editor = await openEditor(work, await findProfile(work.project, profile), keys);
      for (const key of keys) if (editor.existing(key)) editor.apply({ key, value: null });
      return { deleted: editor.counts.deleted };
    }),
});
