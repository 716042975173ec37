import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

/** The browser loaders, minified, by file name. They import no package, so the server builds without the SDK's. */
export function loaderScripts() {
  const options = { bundle: true, minify: true, format: 'iife', target: 'es2021', write: false };
  const scripts = ['loader', 'loader-full'].map((name) => {
    const entry = fileURLToPath(new URL(`src/loader/${name}.ts`, import.meta.url));
    return [`${name}.js`, buildSync({ entryPoints: [entry], ...options }).outputFiles[0].text];
  });
  return Object.fromEntries(scripts);
}
