import { z } from 'zod';
import type { Caller } from '../../access/caller.ts';
import { UserError } from '../../catalog/errors.ts';
import { declineEntry } from '../../sync/decline.ts';
import { fillDraft } from '../../sync/draft/manual.ts';
import { settleIfInGit, submitToProfile, submitToProposal } from '../../sync/draft/submit.ts';
import { releaseConfirmed } from '../../sync/release/confirmed.ts';
import { envStateOf } from '../../sync/setting.ts';
import type { UnitOfWork } from '../../sync/work/unit-of-work.ts';
import { draftRef, draftView, entryView, type Found, findDraft, showDraft, standardFor } from './draft-view.ts';
import { assertExpected, expectedValue } from './expected.ts';
import { operation } from './operation.ts';
import { change, findProfile, keyName, keyValue } from './shared.ts';

const entryEdit = z.strictObject({ key: keyName, value: keyValue, expected: expectedValue });

export function assertActive({ draft }: Found): void {
  if (draft.status === 'open' || draft.status === 'submitted') return;
  throw new UserError('conflict', `${draft.id} is ${draft.status} and cannot change. Create a new draft.`);
}

async function openDraft(work: UnitOfWork, id: string) {
  const found = await findDraft(work.project, id);
  assertActive(found);
  const profileDrafts = await work.profileDrafts(work.profileKeys(found.target));
  const { sources } = await standardFor(work.project, found);
  return { profileDrafts, sources, draft: profileDrafts.draft(id) ?? found.draft, target: found.target };
}

/** Sets entries as a person's values, and returns them with their findings. */
async function writeEntries(context: Caller, id: string, values: readonly z.output<typeof entryEdit>[]) {
  await change(context, async (work) => {
    const { profileDrafts, sources, draft, target } = await openDraft(work, id);
    await work.loadKeys(
      profileDrafts.profileKeys,
      values.flatMap(({ key }) => sources.groupOf(key)),
    );
    for (const { key, value, expected } of values) {
      const present = profileDrafts.pendingFor(key).find(({ draftId }) => draftId === id);
      assertExpected(key, expected, present);
      const unit = sources.find(key)?.unit;
      if (!unit && profileDrafts.profileKeys.get(key)?.value == null) {
        throw new UserError('not_found', `Neither ${draft.source} nor ${target.name} has the key "${key}".`);
      }
      const entry = profileDrafts.put(draft, { key, value, origin: 'human', sourceText: unit?.text ?? null });
      if (draft.status === 'submitted') settleIfInGit(profileDrafts, sources, entry);
    }
    await releaseConfirmed(work, profileDrafts.profileKeys);
  });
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
    provider: z.enum(['anthropic', 'pseudo', 'none']).optional(),
    limit: z.int().min(0).optional().describe('The most strings to send. The default is translate.limit'),
  }),
  output: draftView.extend({
    translated: z.int(),
    failed: z.array(z.object({ key: z.string(), reason: z.string() })),
    remaining: z.int().describe('Strings that are still without a draft'),
    stopped: z.string().nullable().describe('Why the run ended early. What it finished is kept'),
  }),
  async run({ project, env, signal }, { id, keys, provider, limit }) {
    const found = await findDraft(project, id);
    assertActive(found);
    const source = await findProfile(project, found.draft.source);
    const translate = { ...(provider && { provider }), ...(limit !== undefined && { limit }) };
    const { drafted, failed, remaining, outcome } = await fillDraft(project, {
      ...found,
      source,
      keys,
      translate,
      env,
      signal,
    });
    const stopped = outcome.kind === 'stopped' ? outcome.message : null;
    if (stopped && drafted === 0) throw new UserError('failed', stopped);
    const failures = failed.map(({ key, reason }) => ({ key, reason }));
    return { ...(await showDraft(project, id)), translated: drafted, failed: failures, remaining, stopped };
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
    await change(context, async (work) => {
      const { profileDrafts, sources, draft, target } = await openDraft(work, id);
      if (draft.status === 'submitted') return;
      if (profileDrafts.pending(draft).length === 0) {
        throw new UserError('conflict', `${id} has nothing to submit. Set a value in it, or translate it, first.`);
      }
      await ((await envStateOf(work.project, target)) ? submitToProposal : submitToProfile)(
        work,
        profileDrafts,
        sources,
        draft,
      );
      await releaseConfirmed(work, profileDrafts.profileKeys);
    });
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
    await change(context, async (work) => {
      const { profileDrafts, sources, draft } = await openDraft(work, id);
      for (const entry of profileDrafts.pending(draft))
        if (!keys || keys.includes(entry.key)) declineEntry(work, profileDrafts, sources, entry);
      if (!keys && draft.status === 'open') profileDrafts.setStatus(draft, 'declined');
    });
    return showDraft(context.project, id);
  },
});
