import { z } from 'zod';
import { formsFor } from '../../catalog/messages/forms.ts';
import { meaningOf, slotsOf } from '../../catalog/messages/slots.ts';
import type { Form, Unit } from '../../catalog/messages/types.ts';
import { textsOf } from '../../catalog/messages/units.ts';
import { isFed, isWaiting, type Scene, STATES, type State } from '../../hosted/survey.ts';
import { type Key, ORIGINS, type Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { readBundle } from '../../sync/release/bundle.ts';
import { findingsFor } from '../../sync/release/judge.ts';
import { liveValue, releasedValue } from '../../sync/work/profile-keys.ts';
import { messageFinding } from './shared.ts';

const formView = z.object({
  key: z.string(),
  plural: z.object({ category: z.string(), examples: z.array(z.number()).readonly() }).nullable(),
  source: z.string().nullable().describe('Null for a key that the source lacks'),
  value: z.string().nullable().describe("The newest value: a submitted draft's, else the hosted one"),
  live: z.string().nullable().describe('What apps get now'),
  draft: z.object({ id: z.string(), origin: z.enum(ORIGINS) }).nullable(),
  edited: z.boolean().describe('A hosted edit that awaits a merge, or, without a repository, publishing'),
  proposed: z.boolean().describe("The proposal's branch holds the value"),
  withheld: z.string().nullable(),
});

export const stringView = z.object({
  id: z.string().describe("The key; for a plural group, its `other` form's"),
  chunk: z.string(),
  description: z.string().nullable(),
  state: z.enum(STATES),
  source: z.string().nullable().describe('The source text; for a plural group, its last form'),
  staleFrom: z.string().nullable().describe('The earlier source text that it was translated for'),
  forms: z.array(formView),
  findings: z.array(messageFinding),
});

export type StringView = z.output<typeof stringView>;

/** The stored keys of some messages, and each key's newest value. */
export async function loadMessages(project: ProjectStore, scene: Scene, profile: Profile, ids: readonly string[]) {
  const stored = await project.keys(profile.id, { keys: ids.flatMap((id) => scene.sources.groupOf(id)) });
  const keys = new Map(stored.map((key) => [key.key, key]));
  const drafted = scene.drafted.get(profile.id);
  const newest = (name: string) => (drafted?.get(name) ?? keys.get(name))?.value ?? undefined;
  return { keys, drafted, newest };
}

/** A key says what it should release. Only during a rollback is something else live. */
async function liveReader(project: ProjectStore, profile: Profile, chunks: Set<string>) {
  const pinned = profile.pinned && profile.liveRelease && (await project.release(profile.id, profile.liveRelease));
  if (!pinned) return (_: string, key: Key | undefined) => (key && profile.liveRelease ? releasedValue(key) : null);
  const values = new Map<string, string>();
  for (const [chunk, hash] of pinned.chunks) {
    const bundle = chunks.has(chunk) && (await project.bundle(hash));
    for (const [name, value] of bundle ? readBundle(bundle) : []) values.set(name, value);
  }
  return (name: string) => values.get(name) ?? null;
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

export interface Listed {
  id: string;
  chunk: string;
  state: State;
}

export async function viewStrings(project: ProjectStore, scene: Scene, profile: Profile, listed: readonly Listed[]) {
  const ids = listed.map(({ id }) => id);
  const { keys, drafted, newest } = await loadMessages(project, scene, profile, ids);
  const liveOf = await liveReader(project, profile, new Set(listed.map(({ chunk }) => chunk)));
  const proposed = scene.proposed.get(profile.locale);
  const has = (name: string) => keys.has(name) || newest(name) !== undefined;

  function viewForm({ key: name, source, plural }: { key: string } & Partial<Form>): z.output<typeof formView> {
    const [key, entry, value] = [keys.get(name), drafted?.get(name), newest(name) ?? null];
    return {
      key: name,
      plural: plural ? { category: plural.category, examples: plural.examples } : null,
      source: source ?? null,
      value,
      live: liveOf(name, key),
      draft: entry ? { id: entry.draftId, origin: entry.origin } : null,
      edited: key !== undefined && isWaiting(key, isFed(scene, profile)),
      proposed: proposed?.get(name) === value,
      withheld: key && liveValue(key) ? key.withheld : null,
    };
  }

  return listed.map(({ id, chunk, state }): StringView => {
    const unit = scene.sources.find(id)?.unit;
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
      staleFrom: staleFrom == null ? null : (textsOf(staleFrom).at(-1) ?? null),
      forms,
      findings: hasText ? findingsFor(scene, profile.locale, { key: id, chunk }, newest) : [],
    };
  });
}
