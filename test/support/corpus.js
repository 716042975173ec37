import { join, resolve } from 'node:path';
import { describe } from 'vitest';

const corpus = process.env.LOCALEOPS_CORPUS;

export const corpusPath = (...parts) => join(resolve(corpus), ...parts);

/** A suite on real projects' files, which are not part of this repository. */
export function describeCorpus(name, body) {
  if (corpus) return describe(name, body);
  console.warn(`Skipped "${name}": LOCALEOPS_CORPUS is not set.`);
  return describe(name, (test) => test.skip('needs LOCALEOPS_CORPUS'));
}
