import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { common, root } from './bundle.mjs';

export const ACTION_FILE = join(root, 'action', 'index.mjs');

/** The Action as one file. The same sources and lock file give the same bytes. */
export async function bundleAction() {
  const { outputFiles, metafile } = await build({
    ...common,
    entryPoints: ['src/action/main.ts'],
    minify: true,
    // Libraries read errors' and classes' names.
    keepNames: true,
    legalComments: 'eof',
    write: false,
  });
  const native = Object.keys(metafile.inputs).find((path) => /^src\/store\/sqlite\/|@ast-grep|\.node$/.test(path));
  if (native) throw new Error(`The Action must hold no native module, but it imports ${native}.`);
  return outputFiles[0].text;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  mkdirSync(dirname(ACTION_FILE), { recursive: true });
  writeFileSync(ACTION_FILE, await bundleAction());
}
