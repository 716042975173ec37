import { cpSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, transform } from 'esbuild';
import { loaderScripts } from '../sdk/loader.mjs';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** zod's index takes in its messages in fifty languages, which are a third of what `check` would load. */
const englishZod = {
  name: 'english-zod',
  setup: ({ onLoad }) =>
    onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({ contents: "export { default as en } from './en.js';" })),
};

/** js-yaml builds its parser's state with a spread, and on Node 20 that makes parsing a third slower. */
const fastYaml = {
  name: 'fast-yaml',
  setup: ({ onLoad }) =>
    onLoad({ filter: /js-yaml\.mjs$/ }, async ({ path }) => {
      const { code } = await transform(readFileSync(path), { supported: { 'object-rest-spread': false } });
      return { contents: code };
    }),
};

/** `import text from './file?raw'`, as in Vite, which runs the tests. */
const rawText = {
  name: 'raw-text',
  setup: ({ onLoad }) =>
    onLoad({ filter: /web.assets/ }, ({ path, suffix }) =>
      suffix === '?raw' ? { contents: readFileSync(path), loader: 'text' } : undefined,
    ),
};

/** What the server holds of the SDK: the scripts that it serves under /cdn. */
const embedded = () => ({ LOADER_SCRIPTS: JSON.stringify(JSON.stringify(loaderScripts())) });

/** What the command's bundle and the Action's share. */
export const common = {
  absWorkingDir: root,
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  lineLimit: 500,
  plugins: [englishZod, fastYaml, rawText],
  external: ['better-sqlite3', '@ast-grep/*'],
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  banner: {
    js: "import { createRequire as __require_ } from 'node:module'; const require = __require_(import.meta.url);",
  },
  logLevel: 'warning',
};

/** Bundles entry points into `outdir`, split so that each command loads only the code it runs. */
export async function bundle(outdir, entryPoints = { cli: 'src/cli/main.ts', 'app-worker': 'src/app/worker.ts' }) {
  rmSync(outdir, { recursive: true, force: true });
  const { metafile } = await build({
    ...common,
    entryPoints,
    outdir,
    splitting: true,
    minifyWhitespace: true,
    define: embedded(),
    metafile: true,
  });
  for (const folder of ['src/store/sqlite/migrations', 'src/store/postgres/pg-migrations']) {
    cpSync(join(root, folder), join(outdir, basename(folder)), { recursive: true });
  }
  return metafile;
}
