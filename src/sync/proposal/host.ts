import type { Hold } from '../../github/hold.ts';

/** What a proposal must respect where it has a pull request. A local branch has none of this. */
export interface ProposalHost {
  /** The head of a branch that is still there though its proposal has ended. It counts as absent. */
  leftOver: string | undefined;
  hold(): Promise<Hold | undefined>;
  stopAutoMerge(): Promise<void>;
  /** What is sure to stop the branch from being created or moved, with the fix. */
  obstacle(isNew: boolean): Promise<string | undefined>;
  /** The same after a refusal, with the likely causes too. */
  explain(isNew: boolean, answer: string): Promise<string>;
}
