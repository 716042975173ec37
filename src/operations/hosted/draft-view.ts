import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { formsFor } from '../../catalog/messages/forms.ts';
import { textsOf } from '../../catalog/messages/units.ts';
import {
  DRAFT_STATUSES,
  type Draft,
  type DraftEntry,
  ENTRY_STATUSES,
  ORIGINS,
  type Profile,
} from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { hostedSources } from '../../sync/hosted-sources.ts';
import { type CheckContext, findingsFor } from '../../sync/release/judge.ts';
import { checkContextOf, envStateOf } from '../../sync/setting.ts';
import { iso, messageFinding, time } from './shared.ts';

export const draftRef = z.string().describe('A draft, such as draft_1a2b');

export const entryView = z.object({
  key: z.string(),
  value: z.string().nullable().describe('Null removes the key'),
  source: z.string().nullable().describe('The source text'),
  current: z.string().nullable().describe("The profile's present value"),
  origin: z.enum(ORIGINS),
  status: z.enum(ENTRY_STATUSES),
  findings: z.array(messageFinding),
  updatedBy: z.string(),
  updatedAt: time,
});

export const draftSummary = z.object({
  id: z.string(),
  source: z.string(),
  target: z.string(),
  status: z.enum(DRAFT_STATUSES),
  automatic: z.boolean().describe("The loop's own draft"),
  entryCount: z.int(),
  pendingCount: z.int(),
  createdBy: z.string(),
  createdAt: time,
  updatedAt: time,
});

export const draftView = draftSummary.extend({ entries: z.array(entryView) });

export interface Found {
  draft: Draft;
  target: Profile;
}

export async function findDraft(project: ProjectStore, id: string): Promise<Found> {
  const [draft] = (await project.drafts({ id }, { offset: 0, limit: 1 })).items;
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
export async function standardFor(project: ProjectStore, { draft, target }: Found): Promise<CheckContext> {
  const checkContext = await checkContextOf(project, target.environment);
  const source = (await envStateOf(project, target)) ? undefined : await project.profile(draft.source);
  return source
    ? { ...checkContext, sources: await hostedSources(project, source), sourceLocale: source.locale }
    : checkContext;
}

export function summarize(draft: Draft, target: string, entries: readonly DraftEntry[]): z.output<typeof draftSummary> {
  const { id, source, status, automatic, createdBy } = draft;
  const pendingCount = entries.filter((entry) => entry.status === 'pending').length;
  const times = { createdAt: iso(draft.createdAt), updatedAt: iso(draft.updatedAt) };
  return { id, source, target, status, automatic, entryCount: entries.length, pendingCount, createdBy, ...times };
}

/** The draft, with those of its entries that `pick` chooses beside their source and present values. */
export async function showDraft(
  project: ProjectStore,
  id: string,
  pick = (entries: DraftEntry[]) => entries,
): Promise<z.output<typeof draftView>> {
  const found = await findDraft(project, id);
  const { draft, target } = found;
  const checkContext = await standardFor(project, found);
  const { sources } = checkContext;
  const all = await project.entries([id]);
  const shown = pick(all);
  const keys = await project.keys(target.id, { keys: shown.flatMap(({ key }) => sources.groupOf(key)) });
  const current = new Map(keys.map(({ key, value }) => [key, value]));
  const after = new Map([
    ...current,
    ...all.filter(({ status }) => status === 'pending').map(({ key, value }) => [key, value] as const),
  ]);

  const entries = shown.map(({ key, value, origin, status, author, updatedAt }) => {
    const { unit, file } = sources.find(key) ?? {};
    const source =
      unit && (formsFor(unit, target.locale).find((form) => form.key === key)?.source ?? textsOf(unit.text).at(-1));
    const all =
      status === 'pending'
        ? findingsFor(
            checkContext,
            target.locale,
            { key, chunk: file?.chunk ?? 'index' },
            (name) => after.get(name) ?? undefined,
          )
        : [];
    const findings = all.filter((finding) => finding.key === key);
    return {
      key,
      value,
      source: source ?? null,
      current: current.get(key) ?? null,
      origin,
      status,
      findings,
      updatedBy: author,
      updatedAt: iso(updatedAt),
    };
  });
  return { ...summarize(draft, target.name, all), entries };
}
