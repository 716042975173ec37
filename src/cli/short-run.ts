import { setFlagsFromString } from 'node:v8';

/** That of Node 24. V8 complains of a flag that it does not know, so a later one is left as it is. */
const LAST_TRIED_V8 = 13;

/**
 * V8's defaults suit a server. In a run of a second or two, inlining costs more than it gains, and a young generation
 * that grows to its limit would hold a quarter of the process's memory.
 */
export function tuneForShortRun(): void {
  if (Number.parseInt(process.versions.v8, 10) > LAST_TRIED_V8) return;
  setFlagsFromString('--no-turbo-inlining');
  setFlagsFromString('--semi-space-growth-factor=1');
}
