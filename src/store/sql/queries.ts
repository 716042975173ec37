import { type Column, isNotNull, type SQL, sql } from 'drizzle-orm';
import type { ProjectStore } from '../store.ts';
import type { Database } from './database.ts';
import { fromRow } from './key-rows.ts';
import { unexpired } from './notes.ts';
import { given, readerOn } from './reader.ts';
import * as t from './schema/index.ts';
import type { Table } from './tables.ts';

/** `rowid` counts a table's rows in the order of their first writing, on both databases. */
const NEWEST = sql`rowid desc`;
const BY_KEY = sql`key`;

/** Every list has a full order, so that both databases give the same. */
function prepare(db: Database) {
  const { some, all, one, paged, is, isIfGiven, isAmong } = readerOn(db);
  const ours = (table: Table & { projectId: Column }) => is(table.projectId, 'projectId');
  const ofProfile = (table: Table & { profileId: Column }) => is(table.profileId, 'profileId');
  const here = (table: Table & { projectId: Column; environment: Column }) =>
    sql`${ours(table)} and ${is(table.environment, 'environment')}`;
  const inProfiles = (column: Column, condition: SQL) =>
    sql`${column} in (select ${t.profiles.id} from ${t.profiles} where ${condition})`;
  const inEnvironment = (column: Column) => inProfiles(column, here(t.profiles));
  const filtered = <Of extends typeof t.drafts | typeof t.conflicts>(table: Of) => {
    const profiles = sql`${ours(t.profiles)} and ${isIfGiven(t.profiles.id, 'profileId')}`;
    const only = [inProfiles(table.profileId, profiles), isIfGiven(table.id, 'id'), isIfGiven(table.status, 'status')];
    return paged(table, only, NEWEST);
  };
  const isDrafted = sql`(${t.keys.profileId}, ${db.indexed(t.keys.key)}) in (
    select ${t.entries.profileId}, ${db.indexed(t.entries.key)}
    from ${t.drafts} join ${t.entries} on ${t.entries.draftId} = ${t.drafts.id}
    where ${inEnvironment(t.drafts.profileId)} and ${t.drafts.status} = 'submitted' and ${t.entries.status} = 'pending')`;
  const isActive = sql`status in ('open', 'submitted')`;
  const latest = sql`updated_at desc, rowid limit ${given('limit')}`;

  return {
    revision: some(t.projects, ['revision'], [is(t.projects.id, 'projectId')]),
    credentials: all(t.credentials, [ours(t.credentials)], NEWEST),
    profiles: all(t.profiles, [ours(t.profiles)], sql`name`),
    profile: one(t.profiles, ours(t.profiles), is(t.profiles.name, 'name')),
    keys: all(t.keys, [ofProfile(t.keys)], BY_KEY),
    keysByName: all(t.keys, [ofProfile(t.keys), isAmong(t.keys.key)], BY_KEY),
    keysByChunk: all(t.keys, [ofProfile(t.keys), isAmong(t.keys.chunk)], BY_KEY),
    descriptions: some(t.keys, ['key', 'description'], [ofProfile(t.keys), sql`description <> ''`], sql`order by key`),
    keyPage: paged(t.keys, [ofProfile(t.keys), isNotNull(t.keys.value), isIfGiven(t.keys.chunk, 'chunk')], BY_KEY),
    editedKeys: all(t.keys, [inEnvironment(t.keys.profileId), sql`edited = 1`], sql`profile_id, rowid`),
    draftedKeys: all(t.keys, [isDrafted], sql`profile_id, key`),
    staleKeys: all(t.keys, [inEnvironment(t.keys.profileId), isNotNull(t.keys.baseStaleFrom)], sql`profile_id, rowid`),
    chunkSizes: db.prepare(
      sql`select chunk, count(value) from ${t.keys} where ${ofProfile(t.keys)} group by chunk order by chunk`,
    ),
    history: paged(t.history, [ofProfile(t.history), is(t.history.key, 'key')], sql`at desc, ${NEWEST}`),
    historyOfKeys: all(t.history, [ofProfile(t.history), isAmong(t.history.key)], sql`rowid`),
    profileHistory: paged(t.history, [ofProfile(t.history)], sql`rowid`),
    conflicts: filtered(t.conflicts),
    feeds: some(t.feeds, ['environment', 'branch', 'commit'], [ours(t.feeds)], sql`order by environment`),
    envState: one(t.feeds, here(t.feeds)),
    files: all(t.files, [here(t.files)], sql`path, locale`),
    sources: all(t.sources, [here(t.sources)], sql`path`),
    drafts: filtered(t.drafts),
    activeDrafts: all(t.drafts, [inEnvironment(t.drafts.profileId), isActive], sql`profile_id, status, rowid`),
    entries: all(t.entries, [isAmong(t.entries.draftId)], sql`draft_id, key`),
    corrections: all(t.entries, [ofProfile(t.entries), isNotNull(t.entries.replaced)], latest),
    marks: all(t.marks, [ofProfile(t.marks)], sql`unit`),
    drafting: one(t.drafting, here(t.drafting)),
    proposal: one(t.proposals, ours(t.proposals), is(t.proposals.branch, 'branch')),
    release: one(t.releases, ofProfile(t.releases), is(t.releases.id, 'id')),
    releases: paged(t.releases, [ofProfile(t.releases), sql`number < ${given('before')}`], sql`number desc`),
    bundle: one(t.bundles, ours(t.bundles), is(t.bundles.hash, 'hash')),
    passes: paged(t.passes, [ours(t.passes)], sql`started_at desc, ${NEWEST}`),
    note: one(t.notes, ours(t.notes), is(t.notes.name, 'name')),
    uploadIds: some(t.uploads, ['blob'], [ours(t.uploads)], sql`order by blob`),
    uploads: all(t.uploads, [ours(t.uploads), isAmong(t.uploads.blob)], sql`blob`),
    usage: all(t.usage, [ours(t.usage)], sql`month desc, kind, name`),
  };
}

type Queries = Omit<ProjectStore, 'id' | 'texts' | 'events' | 'lock' | 'apply' | 'applyParts' | 'prune'>;

export function prepareQueries(db: Database): (projectId: string) => Queries {
  const q = prepare(db);
  const filter = (only: { id?: string; profileId?: string; status?: string }) => ({
    id: only.id ?? null,
    profileId: only.profileId ?? null,
    status: only.status ?? null,
  });

  return (projectId) => ({
    revision: async () => (await q.revision({ projectId }))[0]?.revision ?? 0,
    credentials: () => q.credentials({ projectId }),
    profiles: () => q.profiles({ projectId }),
    profile: (name) => q.profile({ projectId, name }),
    async keys(profileId, only) {
      if (!only) return (await q.keys({ profileId })).map(fromRow);
      const [query, list] = 'keys' in only ? [q.keysByName, only.keys] : [q.keysByChunk, only.chunks];
      return (await query({ profileId, list })).map(fromRow);
    },
    descriptions: async (profileId) =>
      new Map((await q.descriptions({ profileId })).map(({ key, description }) => [key, description ?? ''])),
    async keyPage(profileId, chunk, range) {
      const { items, total } = await q.keyPage({ profileId, chunk: chunk ?? null, ...range });
      return { items: items.map(fromRow), total };
    },
    editedKeys: async (environment) => (await q.editedKeys({ projectId, environment })).map(fromRow),
    draftedKeys: async (environment) => (await q.draftedKeys({ projectId, environment })).map(fromRow),
    staleKeys: async (environment) => (await q.staleKeys({ projectId, environment })).map(fromRow),
    chunkSizes: async (profileId) =>
      (await q.chunkSizes({ profileId })).map(([name, count]) => ({ name: String(name), keyCount: Number(count) })),
    history: (profileId, key, range) => q.history({ profileId, key, ...range }),
    historyOfKeys: (profileId, list) => q.historyOfKeys({ profileId, list }),
    profileHistory: (profileId, range) => q.profileHistory({ profileId, ...range }),
    conflicts: (only, range) => q.conflicts({ projectId, ...filter(only), ...range }),
    feeds: () => q.feeds({ projectId }),
    envState: (environment) => q.envState({ projectId, environment }),
    files: (environment) => q.files({ projectId, environment }),
    sources: (environment) => q.sources({ projectId, environment }),
    drafts: (only, range) => q.drafts({ projectId, ...filter(only), ...range }),
    activeDrafts: (environment) => q.activeDrafts({ projectId, environment }),
    entries: (list) => q.entries({ list }),
    corrections: (profileId, limit) => q.corrections({ profileId, limit }),
    marks: (profileId) => q.marks({ profileId }),
    drafting: (environment) => q.drafting({ projectId, environment }),
    proposal: (branch) => q.proposal({ projectId, branch }),
    release: (profileId, id) => q.release({ profileId, id }),
    releases: (profileId, range, only) =>
      q.releases({ profileId, before: only?.before ?? Number.MAX_SAFE_INTEGER, ...range }),
    bundle: (hash) => q.bundle({ projectId, hash }),
    passes: (range) => q.passes({ projectId, ...range }),
    note: async (name) => unexpired(await q.note({ projectId, name })),
    uploadIds: async () => (await q.uploadIds({ projectId })).map(({ blob }) => blob),
    uploads: (list) => q.uploads({ projectId, list }),
    usage: () => q.usage({ projectId }),
  });
}
