import { setImmediate as breathe } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { groupBy } from '../catalog/group.ts';
import { isTranslated } from '../catalog/messages/forms.ts';
import { proposalBranch } from '../git/repository.ts';
import type { DraftEntry, EnvironmentState, Key, Profile } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { feeds } from '../sync/environment.ts';
import type { CheckContext } from '../sync/release/judge.ts';
import { checkContextOf } from '../sync/setting.ts';
import type { Sources } from '../sync/sources.ts';
import { isEdited, liveValue } from '../sync/work/profile-keys.ts';

export const STATES = ['current', 'stale', 'review', 'missing'] as const;
export type State = (typeof STATES)[number];

/** An environment as of one revision of its project. */
export interface Scene extends CheckContext {
  envState: EnvironmentState | undefined;
  /** The pending entries of submitted drafts, by profile id and key. */
  drafted: Map<string, Map<string, DraftEntry>>;
  /** What the proposal's branch holds, by locale and key. */
  proposed: Map<string, Map<string, string | null>>;
}

/** What is out of the ordinary in a profile, by message id: a unit's id, or a key that the source lacks. */
export interface Survey {
  missing: Set<string>;
  stale: Set<string>;
  edited: Set<string>;
  withheld: Set<string>;
  /** The chunk of each key that the source lacks. */
  extras: Map<string, string>;
}

/** A cache that lasts as long as the source that its contents were made from. */
export function cacheBySources<Value extends object>(max: number) {
  const caches = new WeakMap<Sources, LRUCache<string, { version: number; value: Promise<Value> }>>();
  return (sources: Sources, name: string, version: number, make: () => Promise<Value>): Promise<Value> => {
    const cache = caches.get(sources) ?? new LRUCache({ max });
    caches.set(sources, cache);
    const known = cache.get(name);
    if (known?.version === version) return known.value;
    const value = make();
    cache.set(name, { version, value });
    value.catch(() => cache.delete(name));
    return value;
  };
}

const scenes = cacheBySources<Scene>(20);
const surveys = cacheBySources<Survey>(1000);

export const messageId = (sources: Sources, key: string): string => sources.find(key)?.unit.id ?? key;

export const isFed = ({ envState }: Scene, { locale }: Profile): boolean =>
  envState !== undefined && feeds(envState, locale);

/** A hosted value that waits for a merge or, where there is nothing to merge into, to be published. */
export const isWaiting = (key: Key, fed: boolean): boolean => (fed ? isEdited(key) : key.value !== liveValue(key));

function indexed<Item extends { key: string }, Value>(
  items: readonly Item[],
  groupOf: (item: Item) => string,
  pick: (item: Item) => Value,
) {
  const groups = [...groupBy(items, groupOf)];
  return new Map(groups.map(([name, own]) => [name, new Map(own.map((item) => [item.key, pick(item)]))]));
}

export async function sceneOf(project: ProjectStore, environment: string): Promise<Scene> {
  const revision = await project.revision();
  const checkContext = await checkContextOf(project, environment);
  return scenes(checkContext.sources, `${project.id} ${environment}`, revision, async () => {
    const envState = await project.envState(environment);
    const drafts = (await project.activeDrafts(environment)).filter(({ status }) => status === 'submitted');
    const entries = (await project.entries(drafts.map(({ id }) => id))).filter(({ status }) => status === 'pending');
    const lines = (envState && (await project.proposal(proposalBranch(envState.branch)))?.current?.lines) ?? [];
    const drafted = indexed(
      entries,
      ({ profileId }) => profileId,
      (entry) => entry,
    );
    const proposed = indexed(
      lines,
      ({ locale }) => locale,
      ({ value }) => value,
    );
    return { ...checkContext, envState, drafted, proposed };
  });
}

/** A profile's keys are read again only when it or the source has changed. */
export function surveyOf(project: ProjectStore, scene: Scene, profile: Profile): Promise<Survey> {
  const { sources } = scene;
  const fed = isFed(scene, profile);
  return surveys(sources, `${profile.id} ${fed}`, profile.revision, async () => {
    // A hundred of these in a row must not keep apps waiting for their strings.
    await breathe();
    const [missing, stale, edited, withheld] = [
      new Set<string>(),
      new Set<string>(),
      new Set<string>(),
      new Set<string>(),
    ];
    const extras = new Map<string, string>();
    const values = new Map<string, string>();
    for (const key of await project.keys(profile.id)) {
      const unit = sources.find(key.key)?.unit;
      const id = unit?.id ?? key.key;
      if (!unit) extras.set(id, key.chunk);
      if (key.value !== null) values.set(key.key, key.value);
      if (key.staleFrom !== null) stale.add(id);
      if (isWaiting(key, fed)) edited.add(id);
      if (key.withheld !== null && liveValue(key)) withheld.add(id);
    }
    const get = (name: string) => values.get(name);
    for (const { unit } of sources.units) {
      if (unit.translatable && !isTranslated(unit, profile.locale, get)) missing.add(unit.id);
    }
    return { missing, stale, edited, withheld, extras };
  });
}

/** The messages that await review: those with a hosted edit, or with an entry in a submitted draft. */
export function inReview({ drafted, sources }: Scene, profile: Profile, { edited }: Survey): Set<string> {
  return new Set([...edited, ...[...(drafted.get(profile.id)?.keys() ?? [])].map((key) => messageId(sources, key))]);
}

/** Each message has one state, so that the four add up to the source. */
export const stateOf = (id: string, { missing, stale }: Survey, review: Set<string>): State =>
  review.has(id) ? 'review' : missing.has(id) ? 'missing' : stale.has(id) ? 'stale' : 'current';
