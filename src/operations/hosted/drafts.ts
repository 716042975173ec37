import { z } from 'zod';
import type { Caller } from '../../access/caller.ts';
import { PROVIDER_NAMES } from '../../catalog/config/providers.ts';
import { UserError } from '../../catalog/errors.ts';
import { groupBy } from '../../catalog/group.ts';
import { fillActiveDraft } from '../../hosted/draft-fill.ts';
import { showDraft, summarizeDraft } from '../../hosted/draft-view.ts';
import { declineEntries, removeDraft, setEntries, startDraft, submitEntries } from '../../hosted/drafts.ts';
import { findProfile, profileNames } from '../../hosted/profiles.ts';
import { DRAFT_STATUSES, ENTRY_STATUSES, ORIGINS } from '../../store/records.ts';
import { operation } from './operation.ts';
import {
  asDeleted,
  change,
  deleted,
  expectedValue,
  keyName,
  keyValue,
  list,
  listOf,
  messageFinding,
  paging,
  profileRef,
  rangeOf,
  sliceOf,
  time,
} from './shared.ts';

export const draftRef = z.string().describe('A draft, such as draft_1a2b');

const entryView = z.object({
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

export const listDrafts = operation({
  name: 'list-drafts',
  summary: 'List drafts, newest first.',
  scope: 'read',
  route: { method: 'GET', path: '/v1/drafts' },
  input: z.strictObject({ target: profileRef.optional(), status: z.enum(DRAFT_STATUSES).optional(), ...paging }),
  output: listOf(draftSummary),
  async run({ project }, input) {
    const profileId = input.target ? (await findProfile(project, input.target)).id : undefined;
    const drafts = await project.drafts({ profileId, status: input.status }, rangeOf(input));
    const entries = groupBy(await project.entries(drafts.items.map(({ id }) => id)), (entry) => entry.draftId);
    const nameOf = await profileNames(project);
    return list(drafts, input, (draft) => summarizeDraft(draft, nameOf(draft.profileId), entries.get(draft.id) ?? []));
  },
});

export const createDraft = operation({
  name: 'create-draft',
  summary: 'Open a draft of proposed values for one profile.',
  scope: 'write',
  route: { method: 'POST', path: '/v1/drafts', status: 201 },
  input: z.strictObject({
    source: profileRef,
    target: profileRef,
    clone: z.boolean().optional().describe("Start from the source's texts, for the strings that the target lacks"),
  }),
  output: draftView,
  async run(context, { source, target, clone }) {
    const { id } = await change(context, (work) => startDraft(work, source, target, clone));
    return showDraft(context.project, id);
  },
});

export const getDraft = operation({
  name: 'get-draft',
  summary: 'Get a draft, with its entries beside the source and present values.',
  scope: 'read',
  route: { method: 'GET', path: '/v1/drafts/{id}' },
  input: z.strictObject({
    id: draftRef,
    page: paging.page,
    perPage: z.int().min(1).optional().describe('Pages the entries. Without it, all are given'),
  }),
  output: draftView,
  run: ({ project }, { id, page, perPage }) =>
    showDraft(project, id, (entries) => (perPage ? sliceOf(entries, { page, perPage }).items : entries)),
});

export const deleteDraft = operation({
  name: 'delete-draft',
  summary: 'Delete a draft. Unlike declining it, this lets its keys be drafted again.',
  scope: 'write',
  route: { method: 'DELETE', path: '/v1/drafts/{id}' },
  input: z.strictObject({ id: draftRef }),
  output: deleted,
  run: (context, { id }) => change(context, (work) => removeDraft(work, id)).then(asDeleted),
});

const entryEdit = z.strictObject({ key: keyName, value: keyValue, expected: expectedValue });

/** Sets entries, and returns them with their findings. */
async function writeEntries(context: Caller, id: string, values: readonly z.output<typeof entryEdit>[]) {
  await change(context, (work) => setEntries(work, id, values));
  const names = new Set(values.map(({ key }) => key));
  return (await showDraft(context.project, id, (entries) => entries.filter(({ key }) => names.has(key)))).entries;
}

export const updateDraftKey = operation({
  name: 'update-draft-key',
  summary: "Set a key's value in a draft. No machine value replaces it.",
  scope: 'write',
  route: { method: 'PATCH', path: '/v1/drafts/{id}/keys/{key}' },
  input: z.strictObject({ id: draftRef, ...entryEdit.shape }),
  output: entryView,
  run: async (context, { id, ...entry }) => entryView.parse((await writeEntries(context, id, [entry]))[0]),
});

export const updateDraftKeys = operation({
  name: 'update-draft-keys',
  summary: 'Set up to 500 values in a draft, and get the findings on each.',
  scope: 'write',
  route: { method: 'PATCH', path: '/v1/drafts/{id}/keys' },
  input: z.strictObject({ id: draftRef, keys: z.array(entryEdit).max(500) }),
  output: z.object({ entries: z.array(entryView) }),
  run: async (context, { id, keys }) => ({ entries: await writeEntries(context, id, keys) }),
});

export const translateDraft = operation({
  name: 'translate-draft',
  summary: "Fill a draft with the target's missing and stale keys, from translation memory and then the provider.",
  scope: 'write',
  route: { method: 'POST', path: '/v1/drafts/{id}/translate' },
  input: z.strictObject({
    id: draftRef,
    keys: z.array(z.string()).max(500).optional().describe('Only keys that match these globs, declined ones included'),
    provider: z.enum(PROVIDER_NAMES).optional(),
    limit: z.int().min(0).optional().describe('The most strings to send. The default is translate.limit'),
  }),
  output: draftView.extend({
    translated: z.int(),
    failed: z.array(z.object({ key: z.string(), reason: z.string() })),
    remaining: z.int().describe('Strings that are still without a draft'),
    stopped: z.string().nullable().describe('Why the run ended early. What it finished is kept'),
  }),
  async run(context, { id, keys, provider, limit }) {
    const translate = { ...(provider && { provider }), ...(limit !== undefined && { limit }) };
    const { outcome, ...tally } = await fillActiveDraft(context, id, { keys, translate });
    const stopped = outcome.kind === 'stopped' ? outcome.message : null;
    if (stopped && tally.translated === 0) throw new UserError('failed', stopped);
    return { ...(await showDraft(context.project, id)), ...tally, stopped };
  },
});

export const submitDraft = operation({
  name: 'submit-draft',
  summary: 'Send a draft to the proposal, or, where Git does not feed its target, into the profile.',
  scope: 'write',
  route: { method: 'POST', path: '/v1/drafts/{id}/submit' },
  input: z.strictObject({ id: draftRef }),
  output: draftView,
  async run(context, { id }) {
    await change(context, (work) => submitEntries(work, id));
    return showDraft(context.project, id);
  },
});

export const declineDraft = operation({
  name: 'decline-draft',
  summary:
    'Decline a draft, or some of its keys. They are not drafted again until their source changes or someone asks.',
  scope: 'write',
  route: { method: 'POST', path: '/v1/drafts/{id}/decline' },
  input: z.strictObject({ id: draftRef, keys: z.array(z.string()).max(500).optional().describe('Only these entries') }),
  output: draftView,
  async run(context, { id, keys }) {
    await change(context, (work) => declineEntries(work, id, keys));
    return showDraft(context.project, id);
  },
});
