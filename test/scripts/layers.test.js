import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/bundle.mjs';
import { layerFaults } from '../../scripts/layers.mjs';
import { tempDir, writeFiles } from '../support/repo.js';

function checkout(files) {
  const dir = tempDir();
  const empty = ['sdk/src/index.ts', 'src/catalog/a.ts', 'src/sync/a.ts', 'src/mcp/index.ts', 'src/mcp/tools.tsx'];
  writeFiles(dir, { ...Object.fromEntries(empty.map((path) => [path, ''])), ...files });
  return dir;
}

test('imports down the layers, within one, and of an entry file pass', () => {
  const main = ['../mcp/index.ts', '../sync/a.ts', '../catalog/a.ts', '../../sdk/src/index.ts', './b.ts', 'zod'];
  const files = { 'src/cli/a.ts': main.map((path) => `import '${path}';\n`).join(''), 'src/cli/b.ts': '' };
  expect(layerFaults(checkout(files))).toEqual([]);
});

test.each([
  [
    'src/catalog/b.ts',
    "\nimport type {\n  A,\n} from '../sync/a.ts';",
    ':2: imports src/sync/a.ts, which is in a higher',
  ],
  ['src/sync/b.ts', "export * from '../mcp/index.ts';", ':1: imports src/mcp/index.ts, which is in a higher layer'],
  ['sdk/src/b.ts', "import '../../src/catalog/a.ts';", ':1: imports src/catalog/a.ts, which is in a higher layer'],
  ['src/cli/b.ts', "await import('../mcp/tools.tsx');", ':1: imports src/mcp/tools.tsx, which is inside another door'],
  ['src/misc/b.ts', '', ': is in no layer'],
])('%s is refused', (path, text, fault) => {
  expect(layerFaults(checkout({ [path]: text }))).toEqual([expect.stringContaining(path + fault)]);
});

test('a cycle fails the command, which names each file in it', () => {
  const to = (name) => `import { x } from './${name}.ts';`;
  const dir = checkout({ 'src/sync/a.ts': to('b'), 'src/sync/b.ts': to('c'), 'src/sync/c.ts': to('a') });
  expect(spawnSync(process.execPath, [join(root, 'scripts/layers.mjs'), dir], { encoding: 'utf8' })).toMatchObject({
    status: 1,
    stderr: 'src/sync/c.ts:1: closes a cycle: src/sync/a.ts → src/sync/b.ts → src/sync/c.ts → src/sync/a.ts\n',
  });
});
