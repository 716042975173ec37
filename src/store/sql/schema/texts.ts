import { index, integer, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import type { RuntimeText } from '../../texts.ts';
import { time, word } from './columns.ts';
import { profiles } from './strings.ts';

export const texts = sqliteTable(
  'texts',
  {
    profileId: text('profile_id')
      .notNull()
      .references(() => profiles.id, { onDelete: 'cascade' }),
    id: text('id').notNull(),
    syntax: word<RuntimeText['syntax']>('syntax'),
    source: text('source').notNull(),
    value: text('value'),
    status: word<RuntimeText['status']>('status'),
    author: text('author'),
    reason: text('reason'),
    acceptedAs: text('accepted_as'),
    createdAt: time('created_at'),
    expiresAt: integer('expires_at'),
  },
  (table) => [
    primaryKey({ columns: [table.profileId, table.id] }),
    index('texts_status').on(table.profileId, table.status),
  ],
);
