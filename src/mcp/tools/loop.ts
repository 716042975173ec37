import { z } from 'zod';
import { syncLocal } from '../../client/sync-local.ts';
import type { Client } from '../../operations/client.ts';
import { resolveConflict } from '../../operations/hosted/conflicts.ts';
import {
  createDraft,
  declineDraft,
  deleteDraft,
  draftSummary,
  submitDraft,
  translateDraft,
  updateDraftKey,
  updateDraftKeys,
} from '../../operations/hosted/drafts.ts';
import { publish, rollback } from '../../operations/hosted/releases.ts';
import { messageFinding } from '../../operations/hosted/shared.ts';
import { passReport, retranslate, sync } from '../../operations/hosted/sync.ts';
import { draftId, fileTool, hostedTool, type Tool, tool } from '../tool.ts';
import { translateDraftTool } from './translate-draft.ts';

const ASK_FIRST = 'Apps get this at once, so ask the user first.';

const SYNC = {
  advice:
    "It reads commits, not the working tree. It drafts every gap at the user's cost, so to get an edit reviewed, pass draft: false. Ask the user before you confirm.",
  omit: ['snapshot'],
  output: passReport,
  openWorld: true,
};

/** As `localeops sync` does, it sends the branch to a server that has no repository of its own. */
const syncHere = fileTool(
  {
    ...sync,
    run({ client, signal, ...place }, input) {
      const call: Client['call'] = (operation, given) => client.call(operation, given, { signal });
      return syncLocal({ ...client, call }, place, input);
    },
  },
  { ...SYNC, scope: sync.scope },
);

const updateMany = tool({
  name: 'i18n_update_draft_keys',
  description:
    "Write your own translations into a draft, up to 500 to a call, and get the checks' findings. Take the keys and source texts from i18n_list_gaps. A value with an error is kept but would never go live: send it again, corrected.",
  scope: 'write',
  additive: true,
  idempotent: true,
  covers: [updateDraftKeys],
  input: z.strictObject({ draft_id: draftId, keys: updateDraftKeys.input.shape.keys }),
  output: z.object({ updated: z.int(), errors: z.int(), findings: z.array(messageFinding).describe('Errors first') }),
  async run({ call }, { draft_id: id, keys }) {
    const { entries } = await call(updateDraftKeys, { id, keys });
    const findings = entries.flatMap((entry) => entry.findings).sort((a, b) => a.severity.localeCompare(b.severity));
    const errors = findings.filter(({ severity }) => severity === 'error').length;
    const next = errors > 0 ? 'Correct the errors, and send those keys again.' : undefined;
    return { updated: entries.length, errors, findings, next };
  },
});

export const LOOP_TOOLS: Tool[] = [
  syncHere,
  hostedTool(sync, SYNC),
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
  hostedTool(submitDraft, { advice: 'This makes nothing live.', output: draftSummary, proposes: true }),
  hostedTool(declineDraft, { output: draftSummary, proposes: true }),
  hostedTool(deleteDraft, { proposes: true }),
  hostedTool(retranslate, { proposes: true }),
  hostedTool(resolveConflict, { advice: 'list_resources lists the conflicts.', proposes: true }),
  hostedTool(publish, { name: 'i18n_publish_profile', advice: `Drafts are not included. ${ASK_FIRST}` }),
  hostedTool(rollback, { advice: ASK_FIRST }),
];
