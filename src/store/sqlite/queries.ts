import { and, count, desc, eq, inArray, isNotNull, lt, type SQL, sql } from 'drizzle-orm';
import type { BetterSQLite3Database } from 'drizzle-orm/better-sqlite3';
import type { SQLiteColumn, SQLiteTable } from 'drizzle-orm/sqlite-core';
import type { ProjectStore, Range } from '../store.ts';
import { fromRow } from './key-rows.ts';
import { unexpired } from './notes.ts';
import * as t from './schema.ts';

const given = sql.placeholder;
const is = (column: SQLiteColumn, name: string) => eq(column, given(name));
const isIfGiven = (column: SQLiteColumn, name: string) => sql`(${given(name)} is null or ${is(column, name)})`;
/** A list goes in as one JSON parameter, since SQLite caps the number of parameters. */
const isAmong = (column: SQLiteColumn) => sql`${column} in (select value from json_each(${given('list')}))`;

const NEWEST = sql`rowid desc`;

/** Building and compiling a query costs more than running it, so each is prepared once. */
function prepare(db: BetterSQLite3Database) {
  const from = <Table extends SQLiteTable>(table: Table, ...conditions: (SQL | undefined)[]) =>
    db
      .select()
      .from(table)
      .where(and(...conditions));
  const ofProject = <Table extends SQLiteTable & { projectId: SQLiteColumn }>(table: Table, condition?: SQL) =>
    from(table, is(table.projectId, 'projectId'), condition);
  const ofProfile = <Table extends SQLiteTable & { profileId: SQLiteColumn }>(table: Table, condition?: SQL) =>
    from(table, is(table.profileId, 'profileId'), condition);
  const profileIds = (condition?: SQL) =>
    db
      .select({ id: t.profiles.id })
      .from(t.profiles)
      .where(and(is(t.profiles.projectId, 'projectId'), condition));
  const inEnvironment = (column: SQLiteColumn) =>
    inArray(column, profileIds(is(t.profiles.environment, 'environment')));

  function paged<Table extends SQLiteTable>(table: Table, order: SQL, ...conditions: SQL[]) {
    const items = from(table, ...conditions)
      .orderBy(order)
      .limit(given('limit'))
      .offset(given('offset'))
      .prepare();
    const total = db
      .select({ total: count() })
      .from(table)
      .where(and(...conditions))
      .prepare();
    return (values: Range & Record<string, unknown>) => ({
      items: items.all(values),
      total: total.get(values)?.total ?? 0,
    });
  }
  const filtered = <Table extends typeof t.drafts | typeof t.conflicts>(table: Table) =>
    paged(
      table,
      NEWEST,
      inArray(table.profileId, profileIds(isIfGiven(t.profiles.id, 'profileId'))),
      isIfGiven(table.id, 'id'),
      isIfGiven(table.status, 'status'),
    );

  const drafted = db
    .select({ profileId: t.entries.profileId, key: t.entries.key })
    .from(t.drafts)
    .innerJoin(t.entries, eq(t.entries.draftId, t.drafts.id))
    .where(and(inEnvironment(t.drafts.profileId), eq(t.drafts.status, 'submitted'), eq(t.entries.status, 'pending')));
  const { environment, branch, commit } = t.feeds;

  return {
    project: from(t.projects, is(t.projects.id, 'projectId')).prepare(),
    credentials: ofProject(t.credentials).orderBy(NEWEST).prepare(),
    profiles: ofProject(t.profiles).orderBy(t.profiles.name).prepare(),
    profile: ofProject(t.profiles, is(t.profiles.name, 'name')).prepare(),
    keys: ofProfile(t.keys).orderBy(t.keys.key).prepare(),
    keysByName: ofProfile(t.keys, isAmong(t.keys.key)).orderBy(t.keys.key).prepare(),
    keysByChunk: ofProfile(t.keys, isAmong(t.keys.chunk)).orderBy(t.keys.key).prepare(),
    keyPage: paged(
      t.keys,
      sql`${t.keys.key}`,
      is(t.keys.profileId, 'profileId'),
      isNotNull(t.keys.value),
      isIfGiven(t.keys.chunk, 'chunk'),
    ),
    editedKeys: from(t.keys, inEnvironment(t.keys.profileId), sql`edited = 1`).prepare(),
    draftedKeys: from(t.keys, sql`(${t.keys.profileId}, ${t.keys.key}) in ${drafted}`).prepare(),
    chunkSizes: db
      .select({ name: t.keys.chunk, keyCount: count(t.keys.value) })
      .from(t.keys)
      .where(is(t.keys.profileId, 'profileId'))
      .groupBy(t.keys.chunk)
      .prepare(),
    history: paged(t.history, NEWEST, is(t.history.profileId, 'profileId'), is(t.history.key, 'key')),
    conflicts: filtered(t.conflicts),
    feeds: db.select({ environment, branch, commit }).from(t.feeds).where(is(t.feeds.projectId, 'projectId')).prepare(),
    feed: ofProject(t.feeds, is(environment, 'environment')).prepare(),
    files: ofProject(t.files, is(t.files.environment, 'environment')).prepare(),
    sources: ofProject(t.sources, is(t.sources.environment, 'environment')).orderBy(t.sources.path).prepare(),
    drafts: filtered(t.drafts),
    activeDrafts: from(
      t.drafts,
      inEnvironment(t.drafts.profileId),
      inArray(t.drafts.status, ['open', 'submitted']),
    ).prepare(),
    entries: from(t.entries, isAmong(t.entries.draftId)).orderBy(t.entries.draftId, t.entries.key).prepare(),
    corrections: ofProfile(t.entries, isNotNull(t.entries.replaced))
      .orderBy(desc(t.entries.updatedAt))
      .limit(given('limit'))
      .prepare(),
    marks: ofProfile(t.marks).prepare(),
    drafting: ofProject(t.drafting, is(t.drafting.environment, 'environment')).prepare(),
    proposal: ofProject(t.proposals, is(t.proposals.branch, 'branch')).prepare(),
    release: ofProfile(t.releases, is(t.releases.id, 'id')).prepare(),
    releases: paged(
      t.releases,
      desc(t.releases.number),
      is(t.releases.profileId, 'profileId'),
      lt(t.releases.number, given('before')),
    ),
    bundle: ofProject(t.bundles, is(t.bundles.hash, 'hash')).prepare(),
    passes: paged(t.passes, desc(t.passes.startedAt), is(t.passes.projectId, 'projectId')),
    note: ofProject(t.notes, is(t.notes.name, 'name')).prepare(),
    uploadIds: db
      .select({ blob: t.uploads.blob })
      .from(t.uploads)
      .where(is(t.uploads.projectId, 'projectId'))
      .prepare(),
    uploads: ofProject(t.uploads, isAmong(t.uploads.blob)).prepare(),
    usage: ofProject(t.usage).orderBy(desc(t.usage.month), t.usage.kind, t.usage.name).prepare(),
  };
}

type Queries = Omit<ProjectStore, 'id' | 'lock' | 'apply' | 'prune'>;

export function prepareQueries(db: BetterSQLite3Database): (projectId: string) => Queries {
  const q = prepare(db);
  const filter = (only: { id?: string; profileId?: string; status?: string }) => ({
    id: only.id ?? null,
    profileId: only.profileId ?? null,
    status: only.status ?? null,
  });

  return (projectId) => ({
    revision: async () => q.project.get({ projectId })?.revision ?? 0,
    credentials: async () => q.credentials.all({ projectId }),
    profiles: async () => q.profiles.all({ projectId }),
    profile: async (name) => q.profile.get({ projectId, name }),
    async keys(profileId, only) {
      if (!only) return q.keys.all({ profileId }).map(fromRow);
      const [query, list] = 'keys' in only ? [q.keysByName, only.keys] : [q.keysByChunk, only.chunks];
      return query.all({ profileId, list: JSON.stringify(list) }).map(fromRow);
    },
    async keyPage(profileId, chunk, range) {
      const { items, total } = q.keyPage({ profileId, chunk: chunk ?? null, ...range });
      return { items: items.map(fromRow), total };
    },
    editedKeys: async (environment) => q.editedKeys.all({ projectId, environment }).map(fromRow),
    draftedKeys: async (environment) => q.draftedKeys.all({ projectId, environment }).map(fromRow),
    chunkSizes: async (profileId) => q.chunkSizes.all({ profileId }),
    history: async (profileId, key, range) => q.history({ profileId, key, ...range }),
    conflicts: async (only, range) => q.conflicts({ projectId, ...filter(only), ...range }),
    feeds: async () => q.feeds.all({ projectId }),
    feed: async (environment) => q.feed.get({ projectId, environment }),
    files: async (environment) => q.files.all({ projectId, environment }),
    sources: async (environment) => q.sources.all({ projectId, environment }),
    drafts: async (only, range) => q.drafts({ projectId, ...filter(only), ...range }),
    activeDrafts: async (environment) => q.activeDrafts.all({ projectId, environment }),
    entries: async (draftIds) => q.entries.all({ list: JSON.stringify(draftIds) }),
    corrections: async (profileId, limit) => q.corrections.all({ profileId, limit }),
    marks: async (profileId) => q.marks.all({ profileId }),
    drafting: async (environment) => q.drafting.get({ projectId, environment }),
    proposal: async (branch) => q.proposal.get({ projectId, branch }),
    release: async (profileId, id) => q.release.get({ profileId, id }),
    releases: async (profileId, range, only) =>
      q.releases({ profileId, before: only?.before ?? Number.MAX_SAFE_INTEGER, ...range }),
    bundle: async (hash) => q.bundle.get({ projectId, hash }),
    passes: async (range) => q.passes({ projectId, ...range }),
    note: async (name) => unexpired(q.note.get({ projectId, name })),
    uploadIds: async () => q.uploadIds.all({ projectId }).map(({ blob }) => blob),
    uploads: async (blobs) => q.uploads.all({ projectId, list: JSON.stringify(blobs) }),
    usage: async () => q.usage.all({ projectId }),
  });
}
