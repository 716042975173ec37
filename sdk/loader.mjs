import { fileURLToPath } from 'node:url';
import { buildSync, transformSync } from 'esbuild';

function script(path, options) {
  const entryPoints = [fileURLToPath(new URL(`src/${path}.ts`, import.meta.url))];
  const { text } = buildSync({ entryPoints, bundle: true, minify: true, write: false, ...options }).outputFiles[0];
  // A second pass shortens what the first could not see across files.
  return transformSync(text, { minify: true, target: options.target }).code;
}

/** Fields that never leave a loader, whose names are shortened to keep it under 3 KB. */
const LOADER = {
  format: 'iife',
  target: 'es2021',
  tsconfigRaw: '{}',
  mangleProps: /^(?:formatters|otherForm|prepare|include|text)$/,
};

/** The browser loaders, minified, by file name. They import no package, so the server builds without the SDK's. */
export const loaderScripts = () => ({
  'loader.js': script('loader/loader', LOADER),
  'loader-full.js': script('loader/loader-full', LOADER),
});

/** The in-page editor, which only the service serves. */
export const editorScript = () => script('editor/editor', { format: 'esm', target: 'es2022' });
