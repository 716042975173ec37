import { and, count, desc, eq, inArray, isNotNull, lt, type SQL, sql } from 'drizzle-orm';
import type { BetterSQLite3Database } from 'drizzle-orm/better-sqlite3';
import type { SQLiteColumn, SQLiteTable } from 'drizzle-orm/sqlite-core';
import type { ProjectStore, Range } from '../store.ts';
import { fromRow } from './key-rows.ts';
import * as t from './schema.ts';

/** One parameter however long the list is: SQLite caps their number. */
const among = (column: SQLiteColumn, values: readonly string[]) =>
  sql`${column} in (select value from json_each(${JSON.stringify(values)}))`;

const given = (column: SQLiteColumn, value: string | undefined) =>
  value === undefined ? undefined : eq(column, value);

const NEWEST = sql`rowid desc`;

export function projectQueries(
  db: BetterSQLite3Database,
  id: string,
): Omit<ProjectStore, 'id' | 'lock' | 'apply' | 'prune'> {
  const from = <Table extends SQLiteTable>(table: Table, ...conditions: (SQL | undefined)[]) =>
    db
      .select()
      .from(table)
      .where(and(...conditions));

  const owned = <Table extends SQLiteTable & { projectId: SQLiteColumn }>(table: Table, condition?: SQL) =>
    from(table, eq(table.projectId, id), condition);

  const inProfiles = (column: SQLiteColumn, environment?: string) =>
    inArray(
      column,
      db
        .select({ id: t.profiles.id })
        .from(t.profiles)
        .where(and(eq(t.profiles.projectId, id), given(t.profiles.environment, environment))),
    );

  function slice<Table extends SQLiteTable>(table: Table, where: SQL | undefined, order: SQL, range: Range) {
    const items = from(table, where).orderBy(order).limit(range.limit).offset(range.offset).all();
    const total = db.select({ total: count() }).from(table).where(where).get()?.total ?? 0;
    return { items, total };
  }

  const filtered = (table: typeof t.drafts | typeof t.conflicts, only: Record<string, string | undefined>) =>
    and(
      inProfiles(table.profileId),
      given(table.id, only.id),
      given(table.profileId, only.profileId),
      given(table.status, only.status),
    );

  return {
    revision: async () => from(t.projects, eq(t.projects.id, id)).get()?.revision ?? 0,
    credentials: async () => owned(t.credentials).orderBy(NEWEST).all(),
    profiles: async () => owned(t.profiles).orderBy(t.profiles.name).all(),
    profile: async (name) => owned(t.profiles, eq(t.profiles.name, name)).get(),

    async keys(profileId, only) {
      const filter = only && ('keys' in only ? among(t.keys.key, only.keys) : among(t.keys.chunk, only.chunks));
      return from(t.keys, eq(t.keys.profileId, profileId), filter).orderBy(t.keys.key).all().map(fromRow);
    },
    async keyPage(profileId, chunk, range) {
      const where = and(eq(t.keys.profileId, profileId), isNotNull(t.keys.value), given(t.keys.chunk, chunk));
      const { items, total } = slice(t.keys, where, sql`${t.keys.key}`, range);
      return { items: items.map(fromRow), total };
    },
    editedKeys: async (environment) =>
      from(t.keys, inProfiles(t.keys.profileId, environment), sql`edited = 1`).all().map(fromRow),
    async draftedKeys(environment) {
      const drafted = db
        .select({ profileId: t.entries.profileId, key: t.entries.key })
        .from(t.drafts)
        .innerJoin(t.entries, eq(t.entries.draftId, t.drafts.id))
        .where(
          and(
            inProfiles(t.drafts.profileId, environment),
            eq(t.drafts.status, 'submitted'),
            eq(t.entries.status, 'pending'),
          ),
        );
      return from(t.keys, sql`(${t.keys.profileId}, ${t.keys.key}) in ${drafted}`).all().map(fromRow);
    },
    chunkSizes: async (profileId) =>
      db
        .select({ name: t.keys.chunk, keyCount: count(t.keys.value) })
        .from(t.keys)
        .where(eq(t.keys.profileId, profileId))
        .groupBy(t.keys.chunk)
        .all(),
    history: async (profileId, key, range) =>
      slice(t.history, and(eq(t.history.profileId, profileId), eq(t.history.key, key)), NEWEST, range),
    conflicts: async (only, range) => slice(t.conflicts, filtered(t.conflicts, only), NEWEST, range),

    async feeds() {
      const { environment, branch, commit, projectId } = t.feeds;
      return db.select({ environment, branch, commit }).from(t.feeds).where(eq(projectId, id)).all();
    },
    feed: async (environment) => owned(t.feeds, eq(t.feeds.environment, environment)).get(),
    files: async (environment) => owned(t.files, eq(t.files.environment, environment)).all(),
    sources: async (environment) =>
      owned(t.sources, eq(t.sources.environment, environment)).orderBy(t.sources.path).all(),

    drafts: async (only, range) => slice(t.drafts, filtered(t.drafts, only), NEWEST, range),
    activeDrafts: async (environment) =>
      from(
        t.drafts,
        inProfiles(t.drafts.profileId, environment),
        inArray(t.drafts.status, ['open', 'submitted']),
      ).all(),
    entries: async (draftIds) =>
      from(t.entries, among(t.entries.draftId, draftIds)).orderBy(t.entries.draftId, t.entries.key).all(),
    corrections: async (profileId, limit) =>
      from(t.entries, eq(t.entries.profileId, profileId), isNotNull(t.entries.replaced))
        .orderBy(desc(t.entries.updatedAt))
        .limit(limit)
        .all(),
    marks: async (profileId) => from(t.marks, eq(t.marks.profileId, profileId)).all(),
    drafting: async (environment) => owned(t.drafting, eq(t.drafting.environment, environment)).get(),
    proposal: async (branch) => owned(t.proposals, eq(t.proposals.branch, branch)).get(),

    release: async (profileId, releaseId) =>
      from(t.releases, eq(t.releases.profileId, profileId), eq(t.releases.id, releaseId)).get(),
    async releases(profileId, range, only) {
      const where = and(eq(t.releases.profileId, profileId), only && lt(t.releases.number, only.before));
      return slice(t.releases, where, desc(t.releases.number), range);
    },
    bundle: async (hash) => owned(t.bundles, eq(t.bundles.hash, hash)).get(),

    passes: async (range) => slice(t.passes, eq(t.passes.projectId, id), NEWEST, range),
    usage: async () => owned(t.usage).orderBy(desc(t.usage.month), t.usage.kind, t.usage.name).all(),
  };
}
