import { z } from 'zod';
import { flagChange } from '../../flags/changes.ts';
import { flagEdit } from '../../flags/edit.ts';
import type { PullRequestText } from '../../github/pull-request.ts';

const flagsRequest = z.object({
  kind: z.literal('flags'),
  base: z.string(),
  /** The commit's subject. */
  title: z.string(),
  actor: z.string(),
  edits: z.array(flagEdit),
  /** `stale` names translations as `<locale> <key>`. */
  cleanup: z.object({ name: z.string(), winner: z.string(), stale: z.array(z.string()) }).optional(),
  dryRun: z.boolean().optional(),
});
export type FlagsRequest = z.input<typeof flagsRequest>;

/** A change to the repository's set-up or its flags. It travels on a branch of its own, apart from the translations. */
export const changeRequest = z.union([
  z.object({ kind: z.literal('add-locale'), base: z.string(), locale: z.string() }),
  flagsRequest,
]);
export type ChangeRequest = z.input<typeof changeRequest>;

export const proposedChange = z.object({
  branch: z.string().nullable().describe('The branch to merge. Null when the repository has the change already'),
  url: z.string().nullable().describe('Its pull request'),
  files: z.array(z.string()),
});

export const fileDiff = z.object({ file: z.string(), diff: z.string() });

export const changeAnswer = proposedChange.extend({
  flags: z
    .object({
      /** The flags file afterwards. */
      text: z.string(),
      /** What this request changed, and what the whole branch does. */
      changes: z.array(flagChange),
      pending: z.array(flagChange),
      diffs: z.array(fileDiff),
      behind: z.array(z.string()),
    })
    .optional(),
});
export type ProposedChange = z.output<typeof changeAnswer>;

/** A branch's pull request, where the host has those. */
export interface ChangePull {
  /** Whether it was merged or closed at this commit, so that the branch is only left over. */
  endedAt(commit: string | undefined): boolean;
  /** Whether people have agreed to it as it is. */
  isHeld(): Promise<boolean>;
  /** Opens or updates it, and gives its address. */
  show(text: PullRequestText): Promise<string | undefined>;
  withdraw(): Promise<void>;
}

export type FindPull = (branch: string) => Promise<ChangePull>;
