import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { holdOn } from '../../github/hold.ts';
import { ManagedPull } from '../../github/pull-request.ts';
import { propose } from '../../hosted/flags/change.ts';
import { openNote } from '../../store/note.ts';
import { proposeChange } from '../../sync/change/propose.ts';
import type { ChangeRequest, ProposedChange } from '../../sync/change/protocol.ts';
import { proposedFlags } from '../../sync/flags/proposed.ts';
import type { JobContext, ProjectJobContext } from './job-context.ts';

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

/**
 * Keeps each open flags pull request mergeable and its description true, after its base or its branch has moved. What
 * cannot be merged is left for a person, as GitHub shows the conflict.
 */
export async function refreshFlagPulls(context: ProjectJobContext): Promise<void> {
  const { project, repository } = context;
  const loop = { propose: (request: ChangeRequest) => proposeOnGitHub(context, request) };
  for (const { environment, branch: base, commit } of await project.feeds()) {
    const proposed = await proposedFlags(project, environment);
    if (!proposed) continue;
    const note = await openNote(project, `github-flags:${base}`, { seen: z.string() });
    const seen = `${commit} ${(await repository.heads()).branches.get(proposed.branch)}`;
    if (note.value.seen === seen) continue;
    await propose(
      { project, environment, base, loop, actor: 'localeops' },
      { title: `Merge ${base}`, edits: [] },
    ).catch((error) => {
      if (!(error instanceof UserError)) throw error;
    });
    await note.set({ seen });
  }
}
