// Writes localeops.schema.json from the zod schema that validates the config: `node scripts/schema.mjs`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundle, root } from './bundle.mjs';

const outdir = join(root, '.cache', 'schema');
await bundle(outdir, { schema: 'src/catalog/config/json-schema.ts' });
const { jsonSchema } = await import(pathToFileURL(join(outdir, 'schema.js')));
writeFileSync(join(root, 'localeops.schema.json'), `${JSON.stringify(jsonSchema(), null, 2)}\n`);
