import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** What apps import, none of them using anything that version 0.1.0 lacked. */
const APPS = {
  core: "export { fetchLabels } from './index.ts';",
  react: `export { fetchLabels } from './index.ts';
    export { I18nProvider, LanguageSwitcher, T, useT } from './react/index.ts';`,
};

/** The minified bytes, plain and gzipped, that each app's page loads before it asks for any script on demand. */
export function scriptSizes(root) {
  const sizes = Object.entries(APPS).map(([name, contents]) => {
    const { metafile, outputFiles } = buildSync({
      stdin: { contents, resolveDir: join(root, 'sdk/src') },
      absWorkingDir: root,
      outdir: 'out',
      external: ['react', 'intl-messageformat'],
      ...{ bundle: true, splitting: true, minify: true, format: 'esm', metafile: true, write: false },
    });
    const loaded = new Set(['out/stdin.js']);
    for (const path of loaded) {
      for (const each of metafile.outputs[path].imports)
        if (each.kind === 'import-statement' && !each.external) loaded.add(each.path);
    }
    const script = [...loaded].map((path) => outputFiles.find((file) => file.path === join(root, path)).text).join('');
    return [name, { minified: Buffer.byteLength(script), gzipped: gzipSync(script).length }];
  });
  return Object.fromEntries(sizes);
}
