import { setImmediate as nextTurn } from 'node:timers/promises';

const LONGEST_RUN_MS = 20;

let lastBreath = 0;

/** Lets the thread answer waiting requests. Call it between the steps of long work: most calls return at once. */
export async function breathe(): Promise<void> {
  if (performance.now() - lastBreath < LONGEST_RUN_MS) return;
  await nextTurn();
  lastBreath = performance.now();
}
