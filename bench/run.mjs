// `npm run bench [-- NAME...]` runs each module here but the support files. A module's default export is an async
// function, given `{ cli }`: the path of a freshly built command.
import { readdirSync, rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { bundle, root } from '../scripts/bundle.mjs';

const modules = readdirSync(join(root, 'bench'))
  .filter((file) => file.endsWith('.mjs') && !/^(?:run\.|support)/.test(file))
  .map((file) => file.slice(0, -'.mjs'.length));
const names = process.argv.length > 2 ? process.argv.slice(2) : modules;
const unknown = names.find((name) => !modules.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Give any of: ${modules.join(', ')}.`);
  process.exit(2);
}

const outdir = join(root, '.cache', `bench-${process.pid}`);
try {
  await bundle(outdir);
  console.log(`Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0]?.model}`);
  for (const name of names) {
    console.log(`\n== ${name}`);
    const { default: run } = await import(`./${name}.mjs`);
    await run({ cli: join(outdir, 'cli.js') });
  }
} finally {
  rmSync(outdir, { recursive: true, force: true });
}
