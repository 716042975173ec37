import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { root } from '../../scripts/bundle.mjs';

export const EXAMPLE = join(root, 'sdk/example');

const NEXT = 'node_modules/next/dist/bin/next';
const NEXT_ENV = { PATH: process.env.PATH, NEXT_TELEMETRY_DISABLED: '1', NO_COLOR: '1' };
const isSource = (path) => !['node_modules', 'dist', '.next'].includes(basename(path));

async function run(cwd, args, env = process.env) {
  const done = await promisify(execFile)('nice', ['-n', '5', ...args], { cwd, env, maxBuffer: 2 ** 26 }).catch(
    (error) => {
      throw new Error(`${args.join(' ')} failed:\n${error.stdout}${error.stderr}`);
    },
  );
  return done.stdout;
}

/** Copies the example app's sources into `dir`. */
export const copyExample = (dir) => cpSync(EXAMPLE, dir, { recursive: true, filter: isSource });

/** Installs an app's locked dependencies, the SDK as `npm pack` makes it, and any further `packages`. */
export async function installApp(dir, packages = []) {
  // Packed from a copy, so that test files which run together do not build into one folder.
  const stage = realpathSync(mkdtempSync(join(tmpdir(), 'localeops-sdk-')));
  try {
    cpSync(join(root, 'sdk'), join(stage, 'sdk'), { recursive: true, filter: isSource });
    for (const path of ['node_modules', 'sdk/node_modules']) symlinkSync(join(root, path), join(stage, path));
    const packed = await run(join(stage, 'sdk'), ['npm', 'pack', '--silent', '--pack-destination', dir]);
    const flags = ['--ignore-scripts', '--prefer-offline', '--include=dev', '--no-audit', '--no-fund'];
    await run(dir, ['npm', 'install', ...flags, `./${packed.trim()}`, ...packages]);
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}

/** `next build`, which also checks the types. */
export const buildApp = (dir, env) => run(dir, [process.execPath, NEXT, 'build'], { ...NEXT_ENV, ...env });

/** `next start` on a free port. The caller stops it. */
export async function startApp(dir, env, hostname = 'localhost') {
  const child = spawn(process.execPath, [NEXT, 'start', '--port', '0', '--hostname', hostname], {
    cwd: dir,
    env: { ...NEXT_ENV, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = once(child, 'close');
  let log = '';
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => {
        log += text;
        if (log.includes('Ready in')) resolve(/http:\/\/[\w.]+:\d+/.exec(log)[0]);
      });
    }
    exited.then(() => reject(new Error(`The app did not start:\n${log}`)));
  });
  const stop = async () => {
    child.kill('SIGKILL');
    await exited;
  };
  return { url, stop, log: () => log };
}
