import { ManagedPull } from '../../github/pull-request.ts';
import { type ChangeRequest, type ProposedChange, proposeChange } from '../../sync/change/propose.ts';
import type { JobContext } from './job-context.ts';

/** Proposes a change to the set-up in a pull request of its own. */
export function proposeOnGitHub(context: JobContext, request: ChangeRequest): Promise<ProposedChange> {
  return proposeChange(context, request, async ({ branch, title, body }) => {
    const pull = new ManagedPull(context.api, branch, request.base);
    await pull.find();
    await pull.show({ title, body });
    return pull.url;
  });
}
