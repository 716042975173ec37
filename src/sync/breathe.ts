import { setImmediate as nextTurn } from 'node:timers/promises';

const LONGEST_RUN_MS = 20;

let lastBreath = 0;

/** Lets the thread answer waiting requests. Call it between the steps of long work: most calls return at once. */
export async function breathe(): Promise<void> {
  if (performance.now() - lastBreath < LONGEST_RUN_MS) return;
  await nextTurn();
  lastBreath = performance.now();
}

/** Gives a long list a slice at a time, and breathes before each. */
export async function* inSlices<Item>(items: readonly Item[], size = 1000): AsyncIterable<Item[]> {
  for (let start = 0; start < items.length; start += size) {
    await breathe();
    yield items.slice(start, start + size);
  }
}
