import { formsFor } from '../catalog/messages/forms.ts';
import { meaningOf, slotsOf } from '../catalog/messages/slots.ts';
import type { Form, Unit } from '../catalog/messages/types.ts';
import { textsOf } from '../catalog/messages/units.ts';
import type { Key, Profile } from '../store/records.ts';
import type { ProjectStore, Range } from '../store/store.ts';
import { slice } from '../store/store.ts';
import { liveReleaseOf, stringsOf } from '../sync/release/bundle.ts';
import { findingsFor } from '../sync/release/judge.ts';
import type { Sources } from '../sync/sources.ts';
import { inReview, isWaiting, messageId, STATES, type State, stateOf } from '../sync/survey.ts';
import { liveValue, releasedValue } from '../sync/work/profile-keys.ts';
import { searchMessages } from './search.ts';
import { type EnvironmentView, environmentViewOf, isFed, surveyOf } from './survey.ts';

export const FILTERS = [...STATES, 'withheld', 'extra'] as const;

/** The stored keys of some messages, and each key's newest value. */
async function loadMessages(
  project: ProjectStore,
  environmentView: EnvironmentView,
  profile: Profile,
  ids: readonly string[],
) {
  const stored = await project.keys(profile.id, { keys: ids.flatMap((id) => environmentView.sources.groupOf(id)) });
  const keys = new Map(stored.map((key) => [key.key, key]));
  const drafted = environmentView.drafted.get(profile.id);
  const newest = (name: string) => (drafted?.get(name) ?? keys.get(name))?.value ?? undefined;
  return { keys, drafted, newest };
}

/** Reads what apps get. That is each key's released value, except during a rollback. */
async function liveReader(project: ProjectStore, profile: Profile, chunks: Set<string>) {
  const pinned = profile.pinned && (await liveReleaseOf(project, profile));
  if (!pinned) return (_: string, key: Key | undefined) => (key && profile.liveRelease ? releasedValue(key) : null);
  const strings = await stringsOf(project, pinned, (chunk) => chunks.has(chunk));
  return (name: string) => strings.get(name)?.value ?? null;
}

/** The forms that the locale needs, and any others that it has. */
function formsOf(unit: Unit, locale: string, has: (key: string) => boolean): Pick<Form, 'key' | 'source' | 'plural'>[] {
  const { plural } = unit;
  const needed = formsFor(unit, locale);
  if (!plural) return needed;
  const source = textsOf(unit.text).at(-1) ?? '';
  const slots = slotsOf(unit, plural, locale);
  const others = [...plural.keys]
    .filter(([, key]) => has(key) && !needed.some((form) => form.key === key))
    .map(([ending, key]) => ({ key, source, plural: meaningOf(ending, slots) }));
  const isSplit = unit.kind === 'single' && others.length > 0 && !has(unit.id);
  return isSplit ? others : [...needed, ...others];
}

interface ListedMessage {
  id: string;
  chunk: string;
  state: State;
}

async function viewStrings(
  project: ProjectStore,
  environmentView: EnvironmentView,
  profile: Profile,
  listed: readonly ListedMessage[],
) {
  const ids = listed.map(({ id }) => id);
  const { keys, drafted, newest } = await loadMessages(project, environmentView, profile, ids);
  const liveOf = await liveReader(project, profile, new Set(listed.map(({ chunk }) => chunk)));
  const proposed = environmentView.proposed.get(profile.locale);
  const has = (name: string) => keys.has(name) || newest(name) !== undefined;

  function viewForm({ key: name, source, plural }: { key: string } & Partial<Form>) {
    const [key, entry, value] = [keys.get(name), drafted?.get(name), newest(name) ?? null];
    return {
      key: name,
      plural: plural ? { category: plural.category, examples: plural.examples } : null,
      source: source ?? null,
      value,
      live: liveOf(name, key),
      draft: entry ? { id: entry.draftId, origin: entry.origin } : null,
      edited: key !== undefined && isWaiting(key, isFed(environmentView, profile)),
      proposed: proposed?.get(name)?.value === value,
      withheld: key && liveValue(key) ? key.withheld : null,
    };
  }

  return listed.map(({ id, chunk, state }) => {
    const unit = environmentView.sources.find(id)?.unit;
    const forms = (unit ? formsOf(unit, profile.locale, has) : [{ key: id }]).map(viewForm);
    const stored = forms.flatMap(({ key }) => keys.get(key) ?? []);
    const staleFrom = stored.find((key) => key.staleFrom !== null)?.staleFrom;
    const hasText = forms.some(({ value }) => value);
    return {
      id,
      chunk,
      description: stored.find((key) => key.description)?.description ?? unit?.entries[0]?.description ?? null,
      state,
      source: (unit && textsOf(unit.text).at(-1)) ?? null,
      staleFrom: staleFrom == null ? null : (textsOf(staleFrom).at(-1) ?? ''),
      forms,
      findings: hasText ? findingsFor(environmentView, profile.locale, { key: id, chunk }, newest) : [],
    };
  });
}

/** Reads messages in another profile. One that does not exist has none. */
async function textsIn(
  project: ProjectStore,
  sources: Sources,
  name: string | undefined,
  listed: readonly ListedMessage[],
) {
  const profile = name && (await project.profile(name));
  const keys = profile ? await project.keys(profile.id, { keys: listed.flatMap(({ id }) => sources.groupOf(id)) }) : [];
  const values = new Map(keys.map(({ key, value }) => [key, value]));
  return (id: string) => sources.groupOf(id).flatMap((key) => values.get(key) || []);
}

/** A page of a profile's messages, and how many there are in each state. */
export async function findStrings(
  project: ProjectStore,
  profile: Profile,
  filter: { chunk?: string; key?: string; q?: string; beside?: string; state?: (typeof FILTERS)[number] },
  range: Range,
) {
  const environmentView = await environmentViewOf(project, profile.environment);
  const { sources } = environmentView;
  const survey = await surveyOf(project, environmentView, profile);
  const review = inReview(environmentView.sources, survey, environmentView.drafted.get(profile.id)?.keys());
  const found = filter.q ? await searchMessages(project, environmentView, profile, filter.q) : undefined;
  const only = filter.key === undefined ? undefined : messageId(sources, filter.key);

  const counts = { current: 0, stale: 0, review: 0, missing: 0, withheld: 0, extra: 0 };
  const matches: ListedMessage[] = [];
  function consider(id: string, chunk: string): void {
    if ((only ?? id) !== id || (filter.chunk ?? chunk) !== chunk || found?.has(id) === false) return;
    const state = stateOf(id, survey, review);
    const isWithheld = survey.withheld.has(id);
    // As in the overview, only what the source wants translated is current, stale or missing.
    const group = state === 'review' || sources.find(id)?.unit.translatable ? state : 'extra';
    counts[group]++;
    if (isWithheld) counts.withheld++;
    if (filter.state === 'withheld' ? isWithheld : (filter.state ?? group) === group)
      matches.push({ id, chunk, state });
  }
  for (const { unit, file } of sources.units) consider(unit.id, file.chunk);
  for (const [id, chunk] of survey.extras) consider(id, chunk);

  const { items, total } = slice(matches, range);
  const views = await viewStrings(project, environmentView, profile, items);
  const other = filter.beside === profile.locale ? undefined : filter.beside;
  const textsBeside = await textsIn(project, sources, other && `${other}:${profile.environment}`, items);
  return {
    page: { items: views.map((view) => ({ ...view, beside: textsBeside(view.id) })), total },
    sourceLocale: environmentView.sourceLocale,
    fed: isFed(environmentView, profile),
    hotfixes: environmentView.envState?.config.publish !== 'merge-only',
    chunks: [...new Set([...sources.files.map(({ chunk }) => chunk), ...survey.extras.values()])].sort(),
    counts,
  };
}

/** What the checks would find if the profile had these values. */
export async function checkForms(project: ProjectStore, profile: Profile, forms: { key: string; value: string }[]) {
  const environmentView = await environmentViewOf(project, profile.environment);
  const given = new Map(forms.map(({ key, value }) => [key, value]));
  const ids = [...new Set(forms.map(({ key }) => messageId(environmentView.sources, key)))];
  const { keys, newest } = await loadMessages(project, environmentView, profile, ids);
  const get = (name: string) => given.get(name) ?? newest(name);
  return ids.flatMap((key) =>
    findingsFor(environmentView, profile.locale, { key, chunk: keys.get(key)?.chunk ?? 'index' }, get),
  );
}
