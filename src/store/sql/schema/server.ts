import { index, integer, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import type * as records from '../../records.ts';
import { json, time, word } from './columns.ts';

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

export const projectId = () =>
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
