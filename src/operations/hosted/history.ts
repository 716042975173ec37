import { z } from 'zod';
import { restoreHistory } from '../../hosted/history.ts';
import { findProfile } from '../../hosted/profiles.ts';
import { ACTIONS, iso } from '../../store/records.ts';
import { operation } from './operation.ts';
import { change, keyName, keyValue, profileRef, text, time } from './shared.ts';

export const MAX_HISTORY_ITEMS = 2000;

const PATH = '/v1/profiles/{profile}/history';

export const exportedChange = z.object({
  key: z.string(),
  action: z.enum(ACTIONS),
  value: z.string().nullable(),
  author: z.string(),
  commit: z.string().nullable(),
  createdAt: time,
});

export type ExportedChange = z.output<typeof exportedChange>;

export const importedChange = exportedChange.extend({
  key: keyName,
  value: keyValue.nullable(),
  author: text.max(1000),
  commit: text.max(200).nullable(),
});

export const exportHistory = operation({
  name: 'export-history',
  summary: `Get the changes to all of a profile's keys in the order that they were stored, ${MAX_HISTORY_ITEMS} at a time.`,
  scope: 'read',
  route: { method: 'GET', path: PATH },
  input: z.strictObject({ profile: profileRef, offset: z.int().min(0).default(0) }),
  output: z.object({ changes: z.array(exportedChange), hasMore: z.boolean() }),
  async run({ project }, { profile, offset }) {
    const { id } = await findProfile(project, profile);
    const { items, total } = await project.profileHistory(id, { offset, limit: MAX_HISTORY_ITEMS });
    const changes = items.map(({ key, action, value, author, commit, at }) => {
      return { key, action, value, author, commit, createdAt: iso(at) };
    });
    return { changes, hasMore: offset + items.length < total };
  },
});

export const importHistory = operation({
  name: 'import-history',
  summary: `Add up to ${MAX_HISTORY_ITEMS} exported changes to a profile's history, unless it has them. No value changes.`,
  // It writes in other people's names, as only those can who may make a token of any name.
  scope: 'admin',
  route: { method: 'POST', path: PATH },
  idempotent: true,
  input: z.strictObject({
    profile: profileRef,
    changes: z.array(importedChange).max(MAX_HISTORY_ITEMS, `at most ${MAX_HISTORY_ITEMS} changes go in one request`),
  }),
  output: z.object({ restored: z.int(), future: z.int().describe('Left out, since their time has not come') }),
  run(context, { profile, changes }) {
    const past = changes.map(({ createdAt, ...rest }) => ({ ...rest, at: Date.parse(createdAt) }));
    return change(context, (work) => restoreHistory(work, profile, past));
  },
});
