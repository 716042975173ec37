import { UserError } from '../catalog/errors.ts';
import { formsFor } from '../catalog/messages/forms.ts';
import type { Unit } from '../catalog/messages/types.ts';
import type { Draft, DraftEntry, Profile } from '../store/records.ts';
import { iso } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { FIRST } from '../store/store.ts';
import { hostedSources } from '../sync/hosted-sources.ts';
import type { CheckContext } from '../sync/release/judge.ts';
import { findingsFor } from '../sync/release/judge.ts';
import { checkContextOf, envStateOf } from '../sync/setting.ts';

export interface DraftWithTarget {
  draft: Draft;
  target: Profile;
}

export async function findDraft(project: ProjectStore, id: string): Promise<DraftWithTarget> {
  const [draft] = (await project.drafts({ id }, FIRST)).items;
  const target = draft && (await project.profiles()).find((profile) => profile.id === draft.profileId);
  if (!draft || !target) throw new UserError('not_found', `This project has no draft "${id}".`);
  return { draft, target };
}

/** What a profile's open and submitted drafts have waiting. */
export async function pendingEntries(project: ProjectStore, profile: Profile) {
  const drafts = (await project.activeDrafts(profile.environment)).filter(({ profileId }) => profileId === profile.id);
  const submitted = new Set(drafts.filter(({ status }) => status === 'submitted').map(({ id }) => id));
  return (await project.entries(drafts.map(({ id }) => id)))
    .filter(({ status }) => status === 'pending')
    .map((entry) => ({ ...entry, submitted: submitted.has(entry.draftId) }));
}

/** Where Git feeds the target, its source is the one that Git has. Elsewhere it is the one that the draft names. */
export async function draftCheckContext(
  project: ProjectStore,
  { draft, target }: DraftWithTarget,
): Promise<CheckContext> {
  const checkContext = await checkContextOf(project, target.environment);
  const source = (await envStateOf(project, target)) ? undefined : await project.profile(draft.source);
  return source
    ? { ...checkContext, sources: await hostedSources(project, source), sourceLocale: source.locale }
    : checkContext;
}

export function summarizeDraft(draft: Draft, target: string, entries: readonly DraftEntry[]) {
  const { id, source, status, automatic, createdBy } = draft;
  const pendingCount = entries.filter((entry) => entry.status === 'pending').length;
  const times = { createdAt: iso(draft.createdAt), updatedAt: iso(draft.updatedAt) };
  return { id, source, target, status, automatic, entryCount: entries.length, pendingCount, createdBy, ...times };
}

/** The text that a key translates. A plural form that the locale does not need gets the source's last form. */
export const sourceTextOf = (unit: Unit | undefined, locale: string, key: string): string | null =>
  (unit && (formsFor(unit, locale).find((form) => form.key === key)?.source ?? unit.entries.at(-1)?.value)) ?? null;

/** The draft, with those of its entries that `pick` chooses beside their source and present values. */
export async function showDraft(project: ProjectStore, id: string, pick = (entries: DraftEntry[]) => entries) {
  const found = await findDraft(project, id);
  const { draft, target } = found;
  const checkContext = await draftCheckContext(project, found);
  const { sources } = checkContext;
  const all = await project.entries([id]);
  const shown = pick(all);
  const keys = await project.keys(target.id, { keys: shown.flatMap(({ key }) => sources.groupOf(key)) });
  const current = new Map(keys.map(({ key, value }) => [key, value]));
  const pending = new Map(all.filter(({ status }) => status === 'pending').map(({ key, value }) => [key, value]));
  const get = (name: string) => (pending.has(name) ? pending : current).get(name) ?? undefined;

  const entries = shown.map(({ key, value, origin, status, author, updatedAt }) => {
    const { unit, file } = sources.find(key) ?? {};
    const place = { key, chunk: file?.chunk ?? 'index' };
    const ofMessage = status === 'pending' ? findingsFor(checkContext, target.locale, place, get) : [];
    const findings = ofMessage.filter((finding) => finding.key === key);
    const values = { value, source: sourceTextOf(unit, target.locale, key), current: current.get(key) ?? null };
    return { key, ...values, origin, status, findings, updatedBy: author, updatedAt: iso(updatedAt) };
  });
  return { ...summarizeDraft(draft, target.name, all), entries };
}
