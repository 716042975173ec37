import { ON_A_BRANCH, runPassWith } from '../../src/sync/pass.ts';

/** A pass whose proposal is a branch of the same repository. */
export const runPass = (context, request = {}) => runPassWith(context, request, ON_A_BRANCH);
