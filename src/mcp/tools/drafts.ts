import { z } from 'zod';
import {
  createDraft,
  declineDraft,
  deleteDraft,
  draftRef,
  draftSummary,
  submitDraft,
  translateDraft,
  updateDraftKey,
  updateDraftKeys,
} from '../../operations/hosted/drafts.ts';
import { messageFinding } from '../../operations/hosted/shared.ts';
import { hostedTool, type Tool, tool } from '../tool.ts';
import { translateDraftTool } from './translate-draft.ts';

const updateMany = tool({
  name: 'i18n_update_draft_keys',
  description:
    "Write your own translations into a draft, up to 500 to a call, and get the checks' findings. Take the keys and source texts from i18n_list_gaps. A value with an error is kept but would never go live: send it again, corrected.",
  scope: 'write',
  additive: true,
  idempotent: true,
  covers: [updateDraftKeys],
  input: z.strictObject({ draft_id: draftRef, keys: updateDraftKeys.input.shape.keys }),
  output: z.object({ updated: z.int(), errors: z.int(), findings: z.array(messageFinding).describe('Errors first') }),
  async run({ call }, { draft_id: id, keys }) {
    const { entries } = await call(updateDraftKeys, { id, keys });
    const findings = entries.flatMap((entry) => entry.findings).sort((a, b) => a.severity.localeCompare(b.severity));
    const errors = findings.filter(({ severity }) => severity === 'error').length;
    const next = errors > 0 ? 'Correct the errors, and send those keys again.' : undefined;
    return { updated: entries.length, errors, findings, next };
  },
});

const submit = tool({
  name: 'i18n_submit_draft',
  description: `${submitDraft.summary} This makes nothing live. It names each value that has an error.`,
  scope: 'write',
  proposes: true,
  covers: [submitDraft],
  input: z.strictObject({ draft_id: draftRef }),
  output: draftSummary.extend({ errors: z.int(), findings: z.array(messageFinding).describe('The errors') }),
  async run({ call }, { draft_id: id }) {
    const { entries, ...draft } = await call(submitDraft, { id });
    const findings = entries.flatMap((entry) => entry.findings).filter(({ severity }) => severity === 'error');
    const next = 'A value with an error would never go live. Correct those with i18n_update_draft_keys.';
    return { ...draft, errors: findings.length, findings, next: findings.length > 0 ? next : undefined };
  },
});

export const DRAFT_TOOLS: Tool[] = [
  hostedTool(createDraft, {
    advice: 'Fill it yourself with i18n_update_draft_keys, or have it translated, and then submit it.',
    output: draftSummary,
    additive: true,
  }),
  updateMany,
  hostedTool(updateDraftKey, { advice: 'For several, use i18n_update_draft_keys.', additive: true, idempotent: true }),
  translateDraftTool,
  hostedTool(translateDraft, {
    name: 'i18n_fill_draft',
    advice: 'The provider is the one that the service itself has.',
    output: translateDraft.output.omit({ entries: true }),
    only: 'http',
    additive: true,
    openWorld: true,
  }),
  submit,
  hostedTool(declineDraft, { output: draftSummary, proposes: true }),
  hostedTool(deleteDraft, { proposes: true }),
];
