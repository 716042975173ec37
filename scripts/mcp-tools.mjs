// Writes the snapshot of the MCP tools and the manual's table of them from their definitions: `npm run mcp-tools`.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundle, root } from './bundle.mjs';

const outdir = join(root, '.cache', 'mcp-tools');
await bundle(outdir, { catalogue: 'scripts/mcp-catalogue.ts' });
const { toolSnapshot, withToolTable } = await import(pathToFileURL(join(outdir, 'catalogue.js')));
const page = join(root, 'docs/mcp.md');
writeFileSync(page, withToolTable(readFileSync(page, 'utf8')));
writeFileSync(join(root, 'test/mcp/tools.snap'), `${JSON.stringify(toolSnapshot(), null, 1)}\n`);
