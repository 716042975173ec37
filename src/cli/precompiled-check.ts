// `check` runs on every commit, and compiling its code would take longer than checking most projects. So the build makes
// it one ASCII script, and saves V8's bytecode for that. Any other version of Node compiles the script itself.

// An import would load all that these modules can export, such as the streams of `fs`.
const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { fileURLToPath } = process.getBuiltinModule('node:url');
const { Script } = process.getBuiltinModule('node:vm');

const filename = fileURLToPath(new URL('./check.js', import.meta.url));
const bytecode = `${filename}.${process.version}-${process.arch}.bin`;
const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
const load = new Script(readFileSync(filename, 'latin1'), { filename, cachedData }).runInThisContext();

export const { run }: typeof import('./only-check.ts') = load(createRequire(import.meta.url));
