// Lets `npm start` and `npm test` work on a fresh clone: installs the locked dependencies when any is absent or outdated.
// Arguments name further folders that have a lock of their own.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);

function isInstalled(folder) {
  const read = (path) => JSON.parse(readFileSync(new URL(path, folder), 'utf8')).packages;
  try {
    const installed = read('node_modules/.package-lock.json');
    return Object.entries(read('package-lock.json')).every(
      ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
    );
  } catch {
    return false;
  }
}

function install(folder, notice) {
  if (isInstalled(folder)) return;
  console.error(notice);
  const { status } = spawnSync('npm ci --include=dev --no-audit --no-fund', {
    cwd: folder,
    shell: true,
    stdio: [0, 2, 2],
  });
  if (status !== 0) process.exit(status ?? 1);
}

install(root, 'Installing dependencies. Where SQLite has to be compiled, this takes about two minutes.');
for (const path of process.argv.slice(2)) install(new URL(`${path}/`, root), `Installing the dependencies of ${path}.`);
