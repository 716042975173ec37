import { groupBy } from '../../catalog/group.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { textsOf } from '../../catalog/messages/units.ts';
import type { Profile } from '../../store/records.ts';
import { parentLocale } from '../../translate/parent.ts';
import type { Correction, Gap, LocaleTask, Translator } from '../../translate/types.ts';
import { referencesIn, unreviewedIn } from '../planner/needs.ts';
import type { Need } from '../planner/types.ts';
import { readDepartures } from '../reconcile/departures.ts';
import type { DraftingReads } from './reads.ts';
import { translationsOf } from './translations.ts';

/** Where the translations that the model is shown come from. */
export interface TaskSource {
  project: DraftingReads;
  units: readonly Unit[];
  isFed: boolean;
}

const MOST_CORRECTIONS = 20;

/** Gives units the descriptions that were set on the source through the API, over those in its file. */
export async function described(project: DraftingReads, source: Profile | undefined, units: readonly Unit[]) {
  const notes = source && units.length > 0 ? await project.descriptions(source.id) : undefined;
  if (!notes?.size) return [...units];
  return units.map((unit): Unit => {
    if (!unit.entries.some(({ key }) => notes.has(key))) return unit;
    const entries = unit.entries.map((entry) => ({ ...entry, description: notes.get(entry.key) ?? entry.description }));
    return { ...unit, entries };
  });
}

async function correctionsOf(project: DraftingReads, profile: Profile): Promise<Correction[]> {
  return (await project.corrections(profile.id, MOST_CORRECTIONS)).flatMap(({ sourceText, replaced, value }) =>
    sourceText && replaced && value
      ? [{ source: textsOf(sourceText).at(-1) ?? '', machine: replaced, human: value }]
      : [],
  );
}

async function parentOf({ project, units, isFed }: TaskSource, { locale, environment }: Profile) {
  const others = (await project.profiles()).filter((each) => each.environment === environment);
  const parent = parentLocale(
    locale,
    others.map((each) => each.locale),
  );
  const profile = others.find((each) => each.locale === parent);
  if (!profile) return undefined;
  const translations = translationsOf(units, { profile, keys: await project.keys(profile.id), isFed });
  return { locale: profile.locale, references: referencesIn(translations) };
}

/** One profile's gaps, with all that the model may be shown beside them. */
export async function taskFor(from: TaskSource, profile: Profile, gaps: readonly Gap[]): Promise<LocaleTask> {
  const { project, units, isFed } = from;
  const drafts = (await project.activeDrafts(profile.environment)).filter(({ profileId }) => profileId === profile.id);
  const pending = (await project.entries(drafts.map(({ id }) => id))).filter(({ status }) => status === 'pending');
  const keys = await project.keys(profile.id);
  const known = translationsOf(units, { profile, keys, pending, isFed });
  // Keys that left the source with a gap's text, and were no rename because they are translated differently.
  const texts = new Set(gaps.map(({ unit }) => unit.text));
  const departed = (await readDepartures(project, profile.environment)).flatMap(({ unit }) =>
    texts.has(unit.text) ? unit : [],
  );
  return {
    locale: profile.locale,
    gaps,
    references: referencesIn([...known, ...translationsOf(departed, { profile, keys, isFed })]),
    unreviewed: unreviewedIn(known),
    parent: await parentOf(from, profile),
    corrections: await correctionsOf(project, profile),
  };
}

/** What the translator is to do: the needs that memory could not answer. */
export async function tasksOf(from: TaskSource, translator: Translator, needs: readonly Need<Profile>[]) {
  const tasks: LocaleTask[] = [];
  const asked = needs.filter(({ recalled }) => !recalled);
  for (const [profile, own] of groupBy(asked, ({ place }) => place)) {
    const gaps = own.map(({ gap }) => gap);
    const bare = { locale: profile.locale, gaps, references: [], corrections: [] };
    tasks.push(translator.origin === 'model' ? await taskFor(from, profile, gaps) : bare);
  }
  return tasks;
}
