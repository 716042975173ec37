import { blob, index, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import type * as records from '../../records.ts';
import { flag, json, time, word } from './columns.ts';
import { projectId } from './server.ts';

export const feeds = sqliteTable(
  'feeds',
  {
    projectId: projectId(),
    environment: text('environment').notNull(),
    branch: text('branch').notNull(),
    commit: text('commit_id').notNull(),
    config: json<records.EnvironmentState['config']>('config'),
    layout: json<records.EnvironmentState['layout']>('layout'),
    rules: text('rules').notNull(),
    sourcesVersion: text('sources_version').notNull(),
    errors: json<records.EnvironmentState['errors']>('errors'),
    held: json<records.EnvironmentState['held']>('held'),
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
  (table) => [primaryKey({ columns: [table.projectId, table.environment, table.path, table.locale] })],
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

export const uploads = sqliteTable(
  'uploads',
  { projectId: projectId(), blob: text('blob').notNull(), content: blob('content', { mode: 'buffer' }).notNull() },
  (table) => [primaryKey({ columns: [table.projectId, table.blob] })],
);
