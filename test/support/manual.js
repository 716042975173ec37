import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/bundle.mjs';

export const PAGES = readdirSync(join(root, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

export const readPage = (page) => readFileSync(join(root, page), 'utf8');

export const FENCE = /^```(\w*)(?: file=(\S+))?\n([\s\S]*?)^```/gm;

export const blocksOf = (text) => [...text.matchAll(FENCE)].map(([, kind, file, code]) => ({ kind, file, code }));

const quoted = (text) => `'${text.replaceAll("'", `'\\''`)}'`;

/** Ends each `console` block's output. */
export const END = '--- end of the example ---\n';

/**
 * A page's examples as one shell script. A block marked `file=PATH` writes that file. A `console` block prints each of
 * its `$ ` commands and runs it, so it should print the block itself.
 */
export function scriptOf(text) {
  const steps = blocksOf(text).flatMap(({ kind, file, code }) => {
    if (file) return `mkdir -p "$(dirname ${file})"; printf %s ${quoted(code)} > ${file}`;
    if (kind !== 'console') return [];
    const runs = code.match(/^\$ (.*\\\n)*.*/gm).map((line) => `printf '%s\\n' ${quoted(line)}\n${line.slice(2)}`);
    return [...runs, `printf %s ${quoted(END)}`];
  });
  return ['exec 2>&1', ...steps].join('\n');
}
