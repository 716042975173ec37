// Writes the JSON Schemas of the config and the flags file from their zod schemas: `node scripts/schema.mjs`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundle, root } from './bundle.mjs';

const outdir = join(root, '.cache', 'schema');
await bundle(outdir, { schema: 'src/catalog/config/json-schema.ts', flags: 'src/flags/json-schema.ts' });
for (const [entry, name] of Object.entries({ schema: 'localeops', flags: 'flags' })) {
  const { jsonSchema } = await import(pathToFileURL(join(outdir, `${entry}.js`)));
  writeFileSync(join(root, `${name}.schema.json`), `${JSON.stringify(jsonSchema(), null, 2)}\n`);
}
