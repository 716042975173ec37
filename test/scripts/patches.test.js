import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { common } from '../../scripts/bundle.mjs';
import { tempDir, writeFiles } from '../support/repo.js';

async function bundleWith(name, files) {
  const absWorkingDir = tempDir();
  writeFiles(absWorkingDir, { 'main.js': `export * from '${name}';` });
  writeFiles(`${absWorkingDir}/node_modules/${name}`, files);
  const options = { ...common, absWorkingDir, entryPoints: ['main.js'], write: false, logLevel: 'silent' };
  return (await build(options)).outputFiles[0].text;
}

const zod = (folder, locales) => ({
  'index.js': `export * from './v4/${folder}/index.js';`,
  [`v4/${folder}/index.js`]: locales.map((code) => `export { default as ${code} } from "./${code}.js";\n`).join(''),
  ...Object.fromEntries(locales.map((code) => [`v4/${folder}/${code}.js`, `export default 'in ${code}';`])),
});

const yaml = (state) => ({
  'index.js': "export * from './js-yaml.mjs';",
  'js-yaml.mjs': `export function load(options) { const state = ${state}; return state; }`,
});

test('both patches change what is bundled', async () => {
  expect((await bundleWith('zod', zod('locales', ['en', 'fr']))).match(/in (en|fr)/g)).toEqual(['in en']);
  expect(await bundleWith('js-yaml', yaml('{ ...DEFAULT_PARSER_OPTIONS, ...options }'))).not.toContain('...');
});

test.each([
  ['zod', 'the file has moved', zod('languages', ['en'])],
  ['zod', 'the file has changed', zod('locales', ['english'])],
  ['js-yaml', 'the file has changed', yaml('new State(options)')],
])("the build fails when %s's patch misses because %s", async (name, _, files) => {
  await expect(bundleWith(name, files)).rejects.toThrow(`The patch of ${name} does not match`);
});
