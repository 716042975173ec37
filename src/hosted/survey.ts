import { LRUCache } from 'lru-cache';
import { proposalBranch } from '../catalog/config/proposal-branch.ts';
import { groupBy } from '../catalog/group.ts';
import type { DraftEntry, EnvironmentState, Profile, ProposalLine } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { breathe } from '../sync/breathe.ts';
import { feeds, unitsFor } from '../sync/environment.ts';
import type { CheckContext } from '../sync/release/judge.ts';
import { checkContextOf } from '../sync/setting.ts';
import type { Sources } from '../sync/sources.ts';
import { type Survey, survey } from '../sync/survey.ts';

/** An environment as of one revision of its project. */
export interface EnvironmentView extends CheckContext {
  envState: EnvironmentState | undefined;
  /** The pending entries of submitted drafts, by profile id and key. */
  drafted: Map<string, Map<string, DraftEntry>>;
  /** What the proposal's branch holds, by locale and key. */
  proposed: Map<string, Map<string, ProposalLine>>;
}

interface ProfileSurvey extends Survey {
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

const environmentViews = cacheBySources<EnvironmentView>(20);
const surveys = cacheBySources<ProfileSurvey>(1000);

export const isFed = ({ envState }: Pick<EnvironmentView, 'envState'>, { locale }: Profile): boolean =>
  envState !== undefined && feeds(envState, locale);

/** The items by group, and within each group by key. */
function indexed<Item extends { key: string }>(items: readonly Item[], groupOf: (item: Item) => string) {
  return new Map(
    [...groupBy(items, groupOf)].map(([name, own]) => [name, new Map(own.map((item) => [item.key, item]))]),
  );
}

export async function environmentViewOf(project: ProjectStore, environment: string): Promise<EnvironmentView> {
  const revision = await project.revision();
  const checkContext = await checkContextOf(project, environment);
  return environmentViews(checkContext.sources, `${project.id} ${environment}`, revision, async () => {
    const envState = await project.envState(environment);
    const drafts = (await project.activeDrafts(environment)).filter(({ status }) => status === 'submitted');
    const entries = (await project.entries(drafts.map(({ id }) => id))).filter(({ status }) => status === 'pending');
    const lines =
      (envState && (await project.proposal(proposalBranch(envState.branch, envState.config)))?.current?.lines) ?? [];
    const drafted = indexed(entries, ({ profileId }) => profileId);
    const proposed = indexed(lines, ({ locale }) => locale);
    return { ...checkContext, envState, drafted, proposed };
  });
}

/** What a profile has and lacks. An overlay lacks only what its parent does too. */
export async function surveyOf(
  project: ProjectStore,
  environmentView: Pick<EnvironmentView, 'sources' | 'envState'>,
  profile: Profile,
): Promise<ProfileSurvey> {
  const { sources, envState } = environmentView;
  const own = await surveyKeys(project, environmentView, profile);
  const locale = envState?.config.overlays?.[profile.locale];
  const parent =
    locale &&
    (await project.profiles()).find((each) => each.locale === locale && each.environment === profile.environment);
  const inherited = parent ? (await surveyOf(project, environmentView, parent)).missing : undefined;
  const isMeant = unitsFor(envState, sources, profile.locale);
  const isMissing = (id: string) => {
    const unit = sources.find(id)?.unit;
    return (inherited?.has(id) ?? true) && (!unit || isMeant(unit));
  };
  const isWhole = !inherited && (envState?.layout.families.every(({ targets }) => targets[profile.locale]) ?? true);
  return isWhole ? own : { ...own, missing: new Set([...own.missing].filter(isMissing)) };
}

/** A profile's keys are read again only when it or the source has changed. */
function surveyKeys(
  project: ProjectStore,
  environmentView: Pick<EnvironmentView, 'sources' | 'envState'>,
  profile: Profile,
) {
  const { sources } = environmentView;
  const fed = isFed(environmentView, profile);
  return surveys(sources, `${profile.id} ${fed}`, profile.revision, async () => {
    await breathe();
    const keys = await project.keys(profile.id);
    const byName = new Map(keys.map((key) => [key.key, key]));
    const units = sources.units.map(({ unit }) => unit);
    const extras = new Map(keys.filter(({ key }) => !sources.find(key)).map(({ key, chunk }) => [key, chunk]));
    return {
      ...survey(sources, { locale: profile.locale, fed, units, keys, get: (name) => byName.get(name) }),
      extras,
    };
  });
}
