import { holdOn } from '../../github/hold.ts';
import { ManagedPull } from '../../github/pull-request.ts';
import { proposeChange } from '../../sync/change/propose.ts';
import type { ChangeRequest, ProposedChange } from '../../sync/change/protocol.ts';
import type { JobContext } from './job-context.ts';

/** Proposes a change to the set-up or the flags in a pull request of its own. */
export function proposeOnGitHub(context: JobContext, request: ChangeRequest): Promise<ProposedChange> {
  return proposeChange(context, request, async (branch) => {
    const pull = new ManagedPull(context.api, branch, request.base);
    await pull.find();
    return {
      endedAt: (commit) => pull.endedAt(commit),
      isHeld: async () =>
        pull.latest?.state === 'open' && (await holdOn(context.api, pull.latest.nodeId)) !== undefined,
      show: (text) => pull.show(text).then(() => pull.url),
      withdraw: () => pull.withdraw(),
    };
  });
}
