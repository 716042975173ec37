import { setFlagsFromString } from 'node:v8';

const FLAG = '--heap-growing-percent';

/**
 * On a machine with much memory, V8 lets the heap grow to four times what is in use before it collects. A pass makes
 * much garbage and keeps little, so that would decide the server's size. A value given to `node` stands.
 */
export function limitHeapGrowth(): void {
  if (!process.execArgv.some((given) => given.replaceAll('_', '-').startsWith(FLAG))) setFlagsFromString(`${FLAG}=70`);
}
