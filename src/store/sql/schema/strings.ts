import { sql } from 'drizzle-orm';
import { blob, index, integer, primaryKey, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import type * as records from '../../records.ts';
import { flag, json, time, word } from './columns.ts';
import { projectId } from './server.ts';

export const profiles = sqliteTable(
  'profiles',
  {
    id: text('id').primaryKey(),
    projectId: projectId(),
    name: text('name').notNull(),
    locale: text('locale').notNull(),
    environment: text('environment').notNull(),
    chunks: json<string[]>('chunks'),
    keyCount: integer('key_count').notNull(),
    revision: integer('revision').notNull(),
    liveRelease: text('live_release'),
    releaseCount: integer('release_count').notNull(),
    pinned: flag('pinned'),
    publishedAt: integer('published_at'),
    createdAt: time('created_at'),
    counts: text('counts', { mode: 'json' }).$type<NonNullable<records.Profile['counts']>>(),
  },
  (table) => [uniqueIndex('profiles_name').on(table.projectId, table.name)],
);

const profileId = () =>
  text('profile_id')
    .notNull()
    .references(() => profiles.id, { onDelete: 'cascade' });

export const keys = sqliteTable(
  'keys',
  {
    profileId: profileId(),
    key: text('key').notNull(),
    chunk: text('chunk').notNull(),
    value: text('value'),
    /** 1 when the key has a hosted edit or a hotfix. Only then is `base` stored: otherwise it is `value`. */
    edited: integer('edited').notNull(),
    base: text('base'),
    file: text('file'),
    place: text('place'),
    description: text('description'),
    staleFrom: text('stale_from'),
    baseStaleFrom: text('base_stale_from'),
    hotfixes: text('hotfixes'),
    withheld: text('withheld'),
    updatedAt: time('updated_at'),
    updatedBy: text('updated_by').notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.profileId, table.key] }),
    index('keys_edited').on(table.profileId).where(sql`edited = 1`),
    index('keys_stale').on(table.profileId).where(sql`base_stale_from is not null`),
  ],
);

export const history = sqliteTable(
  'history',
  {
    id: integer('id').primaryKey(),
    profileId: profileId(),
    key: text('key').notNull(),
    action: word<records.HistoryItem['action']>('action'),
    value: text('value'),
    author: text('author').notNull(),
    commit: text('commit_id'),
    at: time('at'),
    importedBy: text('imported_by'),
  },
  (table) => [index('history_key').on(table.profileId, table.key)],
);

export const conflicts = sqliteTable(
  'conflicts',
  {
    id: text('id').primaryKey(),
    profileId: profileId(),
    key: text('key').notNull(),
    chunk: text('chunk').notNull(),
    base: text('base'),
    git: text('git'),
    hosted: text('hosted'),
    commit: text('commit_id').notNull(),
    status: word<records.Conflict['status']>('status'),
    createdAt: time('created_at'),
  },
  (table) => [index('conflicts_profile').on(table.profileId)],
);

export const drafts = sqliteTable(
  'drafts',
  {
    id: text('id').primaryKey(),
    profileId: profileId(),
    source: text('source').notNull(),
    automatic: flag('automatic'),
    status: word<records.Draft['status']>('status'),
    createdBy: text('created_by').notNull(),
    createdAt: time('created_at'),
    updatedAt: time('updated_at'),
  },
  (table) => [index('drafts_profile').on(table.profileId, table.status)],
);

export const entries = sqliteTable(
  'draft_entries',
  {
    draftId: text('draft_id')
      .notNull()
      .references(() => drafts.id, { onDelete: 'cascade' }),
    profileId: text('profile_id').notNull(),
    key: text('key').notNull(),
    value: text('value'),
    origin: word<records.Origin>('origin'),
    status: word<records.DraftEntry['status']>('status'),
    sourceText: text('source_text'),
    replaced: text('replaced'),
    backfill: flag('backfill'),
    author: text('author').notNull(),
    updatedAt: time('updated_at'),
  },
  (table) => [
    primaryKey({ columns: [table.draftId, table.key] }),
    index('draft_entries_corrections').on(table.profileId).where(sql`replaced is not null`),
  ],
);

export const marks = sqliteTable(
  'marks',
  {
    profileId: profileId(),
    unit: text('unit').notNull(),
    kind: word<records.Mark['kind']>('kind'),
    reason: text('reason').notNull(),
    attempts: integer('attempts').notNull(),
    retryAt: integer('retry_at'),
  },
  (table) => [primaryKey({ columns: [table.profileId, table.unit] })],
);

export const releases = sqliteTable(
  'releases',
  {
    id: text('id').primaryKey(),
    profileId: profileId(),
    number: integer('number').notNull(),
    commit: text('commit_id'),
    chunks: json<records.Release['chunks']>('chunks'),
    createdBy: text('created_by').notNull(),
    createdAt: time('created_at'),
  },
  (table) => [uniqueIndex('releases_number').on(table.profileId, table.number)],
);

export const bundles = sqliteTable(
  'bundles',
  {
    projectId: projectId(),
    hash: text('hash').notNull(),
    content: blob('content', { mode: 'buffer' }).notNull(),
  },
  (table) => [primaryKey({ columns: [table.projectId, table.hash] })],
);
