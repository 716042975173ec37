import { syncLocal } from '../../client/sync-local.ts';
import type { Client } from '../../operations/client.ts';
import { resolveConflict } from '../../operations/hosted/conflicts.ts';
import { publish, rollback } from '../../operations/hosted/releases.ts';
import { passReport, retranslate, sync } from '../../operations/hosted/sync.ts';
import { fileTool, hostedTool, type Tool } from '../tool.ts';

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

export const LOOP_TOOLS: Tool[] = [
  syncHere,
  hostedTool(sync, SYNC),
  hostedTool(retranslate, { proposes: true }),
  hostedTool(resolveConflict, { advice: 'list_resources lists the conflicts.', proposes: true }),
  hostedTool(publish, { name: 'i18n_publish_profile', advice: `Drafts are not included. ${ASK_FIRST}` }),
  hostedTool(rollback, { advice: ASK_FIRST }),
];
