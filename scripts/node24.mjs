// The full suite runs the Action under Node 24, as GitHub does, and the MCP tools need it too. Under an older Node,
// running this file installs conda-forge's build.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('../.cache/node24', import.meta.url));

export const NODE_24 = Number.parseInt(process.versions.node, 10) >= 24 ? process.execPath : `${folder}/bin/node`;

if (process.argv[1] === fileURLToPath(import.meta.url) && !existsSync(NODE_24)) {
  const options = ['--yes', '--quiet', '--prefix', folder, '--override-channels', '--channel', 'conda-forge'];
  if (spawnSync('micromamba', ['create', ...options, 'nodejs=24'], { stdio: [0, 2, 2] }).status !== 0) {
    console.error(`The full suite needs Node 24. Run it with that, install micromamba, or link one at ${NODE_24}.`);
    process.exit(1);
  }
}
