import { sql } from 'drizzle-orm';
import { blob, index, integer, primaryKey, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import type * as records from '../records.ts';

const json = <Value>(name: string) => text(name, { mode: 'json' }).$type<Value>().notNull();
const flag = (name: string) => integer(name, { mode: 'boolean' }).notNull();
const word = <Value extends string>(name: string) => text(name).$type<Value>().notNull();
const time = (name: string) => integer(name).notNull();

export const projects = sqliteTable('projects', {
  id: text('id').primaryKey(),
  name: text('name').notNull(),
  repoId: integer('repo_id').unique(),
  revision: integer('revision').notNull().default(0),
  createdAt: time('created_at'),
});

export const links = sqliteTable('repository_links', {
  repoId: integer('repo_id').primaryKey(),
  projectId: text('project_id').unique(),
  installationId: integer('installation_id').notNull(),
  ownerId: integer('owner_id').notNull(),
  owner: text('owner').notNull(),
  name: text('name').notNull(),
  url: text('url').notNull(),
  status: word<records.RepositoryLink['status']>('status'),
});

const projectId = () =>
  text('project_id')
    .notNull()
    .references(() => projects.id, { onDelete: 'cascade' });

export const credentials = sqliteTable(
  'credentials',
  {
    id: text('id').primaryKey(),
    projectId: projectId(),
    kind: word<records.Credential['kind']>('kind'),
    name: text('name').notNull(),
    lookup: text('lookup').notNull().unique(),
    scopes: json<records.Scope[]>('scopes'),
    createdAt: time('created_at'),
  },
  (table) => [index('credentials_project').on(table.projectId)],
);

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

export const feeds = sqliteTable(
  'feeds',
  {
    projectId: projectId(),
    environment: text('environment').notNull(),
    branch: text('branch').notNull(),
    commit: text('commit_id').notNull(),
    config: json<records.Feed['config']>('config'),
    layout: json<records.Feed['layout']>('layout'),
    rules: text('rules').notNull(),
    sourcesVersion: text('sources_version').notNull(),
    errors: json<records.Feed['errors']>('errors'),
    held: json<records.Feed['held']>('held'),
  },
  (table) => [primaryKey({ columns: [table.projectId, table.environment] })],
);

const fileColumns = () => ({
  projectId: projectId(),
  environment: text('environment').notNull(),
  path: text('path').notNull(),
  locale: text('locale').notNull(),
  chunk: text('chunk').notNull(),
  held: json<string[]>('held'),
});

export const files = sqliteTable(
  'files',
  {
    ...fileColumns(),
    blob: text('blob'),
    errors: json<records.FileState['errors']>('errors'),
  },
  (table) => [primaryKey({ columns: [table.projectId, table.environment, table.path] })],
);

export const sources = sqliteTable(
  'sources',
  {
    ...fileColumns(),
    prefix: text('prefix').notNull(),
    syntax: word<records.SourceFile['syntax']>('syntax'),
    shape: json<records.SourceFile['shape']>('shape'),
    entries: json<records.SourceFile['entries']>('entries'),
    fresh: json<string[]>('fresh'),
  },
  (table) => [primaryKey({ columns: [table.projectId, table.environment, table.path] })],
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

export const drafting = sqliteTable(
  'drafting',
  {
    projectId: projectId(),
    environment: text('environment').notNull(),
    backfillPaused: flag('backfill_paused'),
    scans: json<records.Drafting['scans']>('scans'),
  },
  (table) => [primaryKey({ columns: [table.projectId, table.environment] })],
);

export const proposals = sqliteTable(
  'proposals',
  {
    projectId: projectId(),
    branch: text('branch').notNull(),
    current: text('current', { mode: 'json' }).$type<records.BranchState>(),
    next: text('next', { mode: 'json' }).$type<records.BranchState>(),
  },
  (table) => [primaryKey({ columns: [table.projectId, table.branch] })],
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

export const passes = sqliteTable(
  'passes',
  {
    id: text('id').primaryKey(),
    projectId: projectId(),
    report: json<records.PassReport>('report'),
    startedAt: time('started_at'),
    endedAt: time('ended_at'),
  },
  (table) => [index('passes_project').on(table.projectId, table.startedAt)],
);

const noteColumns = () => ({ value: json<unknown>('value'), expiresAt: integer('expires_at') });

export const notes = sqliteTable(
  'notes',
  { projectId: projectId(), name: text('name').notNull(), ...noteColumns() },
  (table) => [primaryKey({ columns: [table.projectId, table.name] })],
);

export const serverNotes = sqliteTable(
  'server_notes',
  { name: text('name').primaryKey(), ...noteColumns() },
  (table) => [index('server_notes_expiry').on(table.expiresAt)],
);

export const uploads = sqliteTable(
  'uploads',
  { projectId: projectId(), blob: text('blob').notNull(), content: blob('content', { mode: 'buffer' }).notNull() },
  (table) => [primaryKey({ columns: [table.projectId, table.blob] })],
);

export const usage = sqliteTable(
  'usage',
  {
    projectId: projectId(),
    month: text('month').notNull(),
    kind: word<records.Usage['kind']>('kind'),
    name: text('name').notNull(),
    count: integer('count').notNull(),
  },
  (table) => [primaryKey({ columns: [table.projectId, table.month, table.kind, table.name] })],
);
