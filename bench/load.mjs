// A first pass over ten copies of Mastodon in one repository, against one copy, while a client reads.
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { bundle } from '../scripts/bundle.mjs';
import { corpusPath, goal, median, withTempDir } from './support.mjs';
import { commitAll, firstPassOf, MASTODON_STRINGS, withServer } from './support-service.mjs';

const FOLDERS = ['app/javascript/mastodon/locales', 'config/locales'];
const COPIES = Number(process.env.BENCH_COPIES ?? 10);
const READS = ['/v1/profiles', '/v1/overview', '/v1/syncs'];
const READ_EVERY_MS = 50;
const CONFIG = `source: en
files:
  - { path: "{chunk}/{locale}.json", syntax: icu }
  - { path: "{chunk}/{locale}.yml", syntax: rails }
`;

/** Each copy has keys and chunks of its own, and files that end in more blank lines, so that Git shares no blob. */
function multiply(dir, copies) {
  for (const folder of FOLDERS) {
    for (const name of readdirSync(corpusPath('mastodon', folder))) {
      const text = readFileSync(corpusPath('mastodon', folder, name), 'utf8');
      const [extension, locale, family = extension] = name.split('.').reverse();
      for (let copy = 0; copy < copies; copy++) {
        mkdirSync(join(dir, `${family}${copy}`), { recursive: true });
        writeFileSync(join(dir, `${family}${copy}`, `${locale}.${extension}`), text + '\n'.repeat(copy));
      }
    }
  }
  writeFileSync(join(dir, 'localeops.yml'), CONFIG);
  commitAll(dir);
}

/** `dev` prints its address and token only after its first pass, so the reader gets its own beforehand. */
async function accessTo(cli, dir) {
  const outdir = join(dirname(cli), 'embedded');
  await bundle(outdir, { embedded: 'src/hosted/embedded.ts' });
  const { openEmbedded, issueDevCredentials } = await import(pathToFileURL(join(outdir, 'embedded.js')));
  const { store, project } = await openEmbedded(dir);
  const { token } = await issueDevCredentials(project).finally(store.close);
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return { port, token };
}

/** Reads from when the port opens until `signal` aborts, and gives each read's time. */
async function keepReading({ port, token }, signal) {
  const times = [];
  for (; !signal.aborted; await sleep(READ_EVERY_MS)) {
    const [path, start] = [READS[times.length % READS.length], performance.now()];
    try {
      const response = await fetch(`http://127.0.0.1:${port}${path}`, {
        headers: { authorization: `Bearer ${token}` },
      });
      const body = await response.text();
      if (!response.ok) throw new Error(`GET ${path}: ${body}`);
      times.push(performance.now() - start);
    } catch (error) {
      if (times.length > 0 || error.cause?.code !== 'ECONNREFUSED') throw error;
    }
  }
  return times;
}

const measure = (cli, name, copies) =>
  withTempDir(async (dir) => {
    multiply(dir, copies);
    const access = await accessTo(cli, dir);
    const passed = new AbortController();
    const reading = keepReading(access, passed.signal);
    const serving = withServer(cli, ['dev', dir, '--port', String(access.port)], async (server) => {
      passed.abort();
      await reading;
      return firstPassOf(server, MASTODON_STRINGS * copies);
    });
    const [result, reads] = await Promise.all([serving.finally(() => passed.abort()), reading]);
    if (reads.length === 0) throw new Error('Nothing was read during the pass.');
    const longestRead = Math.max(...reads);
    const stored = statSync(join(dir, '.git/localeops/localeops.db')).size / 2 ** 20;
    const cell = (value, unit) => `${value.toFixed(0).padStart(8)} ${unit}`;
    console.log(name.padEnd(24) + cell(result.ms, 'ms') + cell(result.mebibytes, 'MiB') + cell(stored, 'MiB stored'));
    console.log(
      ''.padEnd(24) + cell(reads.length, 'reads') + cell(median(reads), 'ms median') + cell(longestRead, 'ms longest'),
    );
    return { ...result, longestRead };
  });

export default async function run({ cli }) {
  if (!corpusPath()) return console.log('Skipped: LOCALEOPS_CORPUS is not set.');
  const small = await measure(cli, 'Mastodon', 1);
  const large = await measure(cli, `${COPIES} times Mastodon`, COPIES);
  goal(`time of ${COPIES} times the strings`, large.ms / small.ms, COPIES * 1.2);
  goal(`memory of ${COPIES} times the strings`, large.mebibytes / small.mebibytes, 3);
  goal('longest read meanwhile, ms', Math.max(small.longestRead, large.longestRead), 250);
}
