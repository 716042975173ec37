import { setFlagsFromString } from 'node:v8';

/** That of Node 24. V8 complains of a flag that it does not know, so a later one is left as it is. */
const LAST_TRIED_V8 = 13;
const isTried = Number.parseInt(process.versions.v8, 10) <= LAST_TRIED_V8;

const HEAP_GROWTH = '--heap-growing-percent';

/**
 * V8's defaults suit a server. In a run of a second or two, inlining costs more than it gains, and a young generation
 * that grows to its limit would hold a quarter of the process's memory.
 */
export function tuneForShortRun(): void {
  if (!isTried) return;
  setFlagsFromString('--no-turbo-inlining');
  setFlagsFromString('--semi-space-growth-factor=1');
}

/** A pass makes much garbage and keeps little. */
export function tuneForPasses(): void {
  // On a machine with much memory, V8 lets the heap grow to four times what is in use. A value given to `node` stands.
  const isGiven = process.execArgv.some((given) => given.replaceAll('_', '-').startsWith(HEAP_GROWTH));
  if (!isGiven) setFlagsFromString(`${HEAP_GROWTH}=70`);
  // A source's entries live long, so V8 would take every parsed file for long-lived, which triples the time to collect.
  if (isTried) setFlagsFromString('--no-allocation-site-pretenuring');
}
