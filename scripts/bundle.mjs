import { execFile } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build, transform } from 'esbuild';
import { editorScript, loaderScripts } from '../sdk/loader.mjs';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** A plugin that rewrites one file of a package, and fails the build once the package is bundled without that change. */
export function patch({ name, file, rewrite }) {
  return {
    name: `patch-${name}`,
    setup({ onLoad, onEnd }) {
      let isApplied = false;
      onLoad({ filter: file }, async ({ path }) => {
        const contents = await rewrite(readFileSync(path, 'utf8'));
        isApplied ||= contents !== undefined;
        return contents === undefined ? undefined : { contents };
      });
      onEnd(({ metafile }) => {
        const isBundled = Object.keys(metafile?.inputs ?? {}).some((path) => path.includes(`node_modules/${name}/`));
        const text = `The patch of ${name} does not match its installed version. Mend or remove it in scripts/bundle.mjs.`;
        return { errors: isBundled && !isApplied ? [{ text }] : [] };
      });
    },
  };
}

/** zod's index takes in its messages in fifty languages, which are a third of what `check` would load. */
const englishZod = patch({
  name: 'zod',
  file: /zod.v4.locales.index\.js$/,
  rewrite: (code) => /^export \{ default as en \} from .*$/m.exec(code)?.[0],
});

/** js-yaml builds its parser's state with a spread, and on Node 20 that makes parsing a third slower. */
const fastYaml = patch({
  name: 'js-yaml',
  file: /js-yaml\.mjs$/,
  async rewrite(original) {
    if (!/\bstate = \{\s*\.\.\.DEFAULT_PARSER_OPTIONS/.test(original)) return undefined;
    return (await transform(original, { supported: { 'object-rest-spread': false } })).code;
  },
});

/** `import text from './file?raw'`, as in Vite, which runs the tests. */
const rawText = {
  name: 'raw-text',
  setup: ({ onLoad }) =>
    onLoad({ filter: /web.assets/ }, ({ path, suffix }) =>
      suffix === '?raw' ? { contents: readFileSync(path), loader: 'text' } : undefined,
    ),
};

/** Leaves out the packages that `src/catalog/on-demand.ts` requires. `apart` gets their names, by their files' names. */
const onDemand = (apart) => ({
  name: 'on-demand',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^[@a-z]/ }, ({ path, importer }) => {
      if (basename(importer) !== 'on-demand.ts') return undefined;
      const name = `lib-${basename(path)}`;
      apart[name] = path;
      return { path: `./${name}.cjs`, external: true };
    }),
});

/** What the server holds of the SDK: the scripts that it serves under /cdn. */
const embedded = () => ({
  LOADER_SCRIPTS: JSON.stringify(JSON.stringify({ ...loaderScripts(), 'editor.js': editorScript() })),
});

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
  metafile: true,
  logLevel: 'warning',
};

/** The script and the bytecode that `src/cli/precompiled-check.ts` loads. */
async function precompileCheck(outdir, plugins) {
  const outfile = join(outdir, 'check.js');
  await build({
    ...common,
    plugins,
    entryPoints: ['src/cli/only-check.ts'],
    outfile,
    format: 'cjs',
    minifyWhitespace: true,
    banner: { js: "(function (require) { 'use strict'; const module = {};" },
    footer: { js: 'return module.exports; })' },
  });
  // esbuild escapes all but regular expressions. One wide character there would make Node decode the whole script slowly.
  const escaped = (wide) => `\\u${wide.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(outfile, readFileSync(outfile, 'utf8').replace(/[\x80-\uffff]/g, escaped));
  await promisify(execFile)(process.execPath, [join(root, 'scripts/check-bytecode.mjs'), outfile]);
}

const COMMAND = { cli: 'src/cli/main.ts', 'app-worker': 'src/app/worker.ts' };

/** Bundles entry points into `outdir`, split so that each command loads only the code it runs. */
export async function bundle(outdir, entryPoints = COMMAND) {
  rmSync(outdir, { recursive: true, force: true });
  const apart = {};
  const plugins = [...common.plugins, onDemand(apart)];
  const [{ metafile }] = await Promise.all([
    build({ ...common, plugins, entryPoints, outdir, splitting: true, minifyWhitespace: true, define: embedded() }),
    entryPoints.cli && precompileCheck(outdir, plugins),
  ]);
  const libraries = await build({
    ...common,
    entryPoints: apart,
    outdir,
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    banner: {},
    minifyWhitespace: true,
  });
  Object.assign(metafile.outputs, libraries.metafile.outputs);
  for (const folder of ['src/store/sqlite/migrations', 'src/store/postgres/pg-migrations']) {
    cpSync(join(root, folder), join(outdir, basename(folder)), { recursive: true });
  }
  return metafile;
}
