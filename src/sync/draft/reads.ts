import { groupBy } from '../../catalog/group.ts';
import type { DraftEntry } from '../../store/records.ts';
import type { Changes, ProjectStore } from '../../store/store.ts';

/** What planning drafts reads from the store. */
export type DraftingReads = Pick<
  ProjectStore,
  | 'profiles'
  | 'profile'
  | 'keys'
  | 'descriptions'
  | 'staleKeys'
  | 'activeDrafts'
  | 'entries'
  | 'marks'
  | 'drafting'
  | 'corrections'
  | 'feeds'
  | 'envState'
  | 'sources'
  | 'note'
>;

function overlay<Name, Item extends Name>(
  stored: readonly Item[],
  removed: readonly Name[] | undefined,
  put: readonly Item[] | undefined,
  idOf: (item: Name) => string,
): Item[] {
  const items = new Map(stored.map((item) => [idOf(item), item]));
  for (const item of removed ?? []) items.delete(idOf(item));
  for (const item of put ?? []) items.set(idOf(item), item);
  return [...items.values()];
}

const idOf = ({ id }: { id: string }) => id;

/** The store as it would be after `changes`, so that a dry run plans its drafts with the code that a real pass uses. */
export function asIfApplied(project: DraftingReads, { put = {}, remove = {} }: Changes = {}): DraftingReads {
  const profiles = async () => overlay(await project.profiles(), remove.profiles, put.profiles, idOf);
  const of = <Item extends { profileId: string }>(id: string, items: readonly Item[] = []) =>
    items.filter(({ profileId }) => profileId === id);
  const putKeys = groupBy(put.keys ?? [], ({ profileId }) => profileId);
  return {
    profiles,
    profile: async (name) => (await profiles()).find((profile) => profile.name === name),
    async keys(id, only) {
      const keys = overlay(await project.keys(id, only), of(id, remove.keys), putKeys.get(id), ({ key }) => key);
      // For chunks it may give more keys than were asked for, which planning passes over.
      const named = only && 'keys' in only && new Set(only.keys);
      return named ? keys.filter(({ key }) => named.has(key)) : keys;
    },
    // A pass changes no description.
    descriptions: (id) => project.descriptions(id),
    // These may be more than are stale.
    staleKeys: async (environment) => [...(await project.staleKeys(environment)), ...(put.keys ?? [])],
    marks: async (id) => overlay(await project.marks(id), of(id, remove.marks), of(id, put.marks), ({ unit }) => unit),
    async activeDrafts(environment) {
      const drafts = overlay(await project.activeDrafts(environment), remove.drafts, put.drafts, idOf);
      const here = new Set((await profiles()).filter((each) => each.environment === environment).map(idOf));
      return drafts.filter(({ profileId, status }) => here.has(profileId) && ['open', 'submitted'].includes(status));
    },
    async entries(draftIds) {
      const entryId = ({ draftId, key }: DraftEntry) => `${draftId} ${key}`;
      const entries = overlay(await project.entries(draftIds), [], put.entries, entryId);
      return entries.filter(({ draftId }) => draftIds.includes(draftId));
    },
    drafting: async (environment) =>
      put.drafting?.findLast((state) => state.environment === environment) ?? project.drafting(environment),
    note: async (name) => put.notes?.findLast((note) => note.name === name)?.value ?? project.note(name),
    // Planning asks these three only about other environments, which a pass does not change.
    feeds: () => project.feeds(),
    envState: (environment) => project.envState(environment),
    sources: (environment) => project.sources(environment),
    corrections: (id, limit) => project.corrections(id, limit),
  };
}
