import type { TransientFailure } from './errors.ts';

const TRIES = 4;
const TRIES_AFTER_TIMEOUT = 2;
/** Their waits add up to a little over three minutes. */
const TRIES_WHILE_BUSY = 10;
const FIRST_WAIT_MS = 500;
const LONGEST_OWN_WAIT_MS = 60_000;
const LONGEST_WAIT_MS = 90_000;

/** How long to wait after a request has failed `tries` times, or the end of a sentence that says why not to go on. */
export function afterTransient(failure: TransientFailure, tries: number): { waitMs: number } | { giveUp: string } {
  const { cause, timedOut, isBusy, waitMs: asked } = failure;
  const waitMs = asked ?? Math.min(LONGEST_OWN_WAIT_MS, FIRST_WAIT_MS * 2 ** (tries - 1)) * (1 + Math.random() / 4);
  if (waitMs > LONGEST_WAIT_MS) {
    return { giveUp: `asks for a pause of ${Math.ceil(waitMs / 60_000)} minutes (${cause}). Try again then.` };
  }
  const most = timedOut ? TRIES_AFTER_TIMEOUT : isBusy && asked === undefined ? TRIES_WHILE_BUSY : TRIES;
  const fix = timedOut ? 'Try again later, or raise LOCALEOPS_MODEL_TIMEOUT.' : 'Try again later.';
  return tries < most ? { waitMs } : { giveUp: `failed ${tries} times in a row (${cause}). ${fix}` };
}
