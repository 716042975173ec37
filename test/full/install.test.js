import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { root } from '../../scripts/bundle.mjs';
import { cli } from '../support/cli.js';
import { createRepo, tempDir, writeFiles } from '../support/repo.js';
import { startServer } from '../support/server.js';

const exec = promisify(execFile);
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** A repository of the checkout's present files, so that packing leaves its `dist/` alone. */
async function copyOfCheckout() {
  const { stdout } = await exec('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: root });
  const paths = stdout.split('\0').filter((path) => path && existsSync(join(root, path)));
  return createRepo(Object.fromEntries(paths.map((path) => [path, readFileSync(join(root, path))])));
}

/** Offers the checkout's SQLite binary to better-sqlite3's own install script, which saves minutes of compiling. */
async function prebuiltSqlite() {
  const installed = join(root, 'node_modules/better-sqlite3');
  const { version } = readJson(installed, 'package.json');
  const folder = tempDir();
  const name = `better-sqlite3-v${version}-node-v${process.versions.modules}-${process.platform}-${process.arch}.tar.gz`;
  await exec('tar', ['-czf', join(folder, name), '-C', installed, 'build/Release/better_sqlite3.node']);
  return { npm_config_better_sqlite3_local_prebuilds: folder };
}

async function installInEmptyFolder(spec) {
  const dir = tempDir();
  writeFiles(dir, { 'package.json': { private: true } });
  const env = { ...process.env, ...(await prebuiltSqlite()) };
  await exec('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', spec], { cwd: dir, env });
  vi.stubEnv('LOCALEOPS_TEST_CLI', join(dir, 'node_modules/.bin/localeops'));
  onTestFinished(() => vi.unstubAllEnvs());
  return dir;
}

async function expectTheLoopToRun() {
  const repo = createRepo({}, { from: join(root, 'locales.example') });
  const server = await startServer(['dev'], { cwd: repo.dir });
  expect(await server.live('fr:prod')).not.toHaveProperty(['station.closed']);
  repo.git('merge', '--quiet', 'localeops/main');
  const env = { LOCALEOPS_URL: server.url, LOCALEOPS_TOKEN: server.token };
  expect(await cli(['sync'], { cwd: repo.dir, env })).toMatchObject({ code: 0 });
  expect((await server.live('fr:prod'))['station.closed']).toMatch(/^⟦.+⟧$/);
  const loader = await fetch(`${server.url}/cdn/loader.js`);
  expect(await loader.text()).toContain('/cdn/');
  expect(await server.stop()).toBe(0);
}

test('the tarball holds only what runs, names the licences of what it has bundled, and runs the loop', async () => {
  const { dir: source } = await copyOfCheckout();
  symlinkSync(join(root, 'node_modules'), join(source, 'node_modules'));
  await exec('npm', ['pack'], { cwd: source });
  const { version, devDependencies } = readJson(source, 'package.json');
  const dir = await installInEmptyFolder(join(source, `localeops-${version}.tgz`));

  const installed = join(dir, 'node_modules/localeops');
  expect(readdirSync(installed).sort()).toEqual([
    'LICENSE',
    'README.md',
    'dist',
    'docs',
    'flags.schema.json',
    'localeops.schema.json',
    'package.json',
  ]);
  const notices = readFileSync(join(installed, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  expect(notices).toMatch(/^commander [\d.]+ \(MIT\)\n[\s\S]{0,200}Permission is hereby granted/m);
  const bundled = Object.keys(devDependencies).filter((name) => notices.includes(`-\n\n${name} `));
  expect(bundled, 'Bundled packages belong in dependencies').toEqual([]);
  expect((await exec(join(dir, 'node_modules/.bin/localeops'), ['--version'])).stdout.trim()).toBe(version);
  await expectTheLoopToRun();
});

test('installing from a Git URL builds the command, and it runs the loop', async () => {
  await installInEmptyFolder(`git+${pathToFileURL((await copyOfCheckout()).dir)}`);
  await expectTheLoopToRun();
});
