import { execFile } from 'node:child_process';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { root } from '../scripts/bundle.mjs';
import { corpusPath, goal, median, withTempDir } from './support.mjs';
import { firstPassOf, gitIn, MASTODON_STRINGS, setUp, timed, withServer } from './support-service.mjs';

const FIRST_PASSES = 5;
const CHANGES = 9;
const NEW_KEYS = 5;
const POLL_MS = 20;
const JSON_FOLDER = 'app/javascript/mastodon/locales';

const show = (name, ms) => console.log(`${name.padEnd(52)}${ms.toFixed(0).padStart(7)} ms`);

async function floor(dir, database) {
  const { stdout } = await promisify(execFile)(process.execPath, [
    join(root, 'bench/support-floor.mjs'),
    dir,
    database,
  ]);
  const { ms, rows } = JSON.parse(stdout);
  if (rows < MASTODON_STRINGS) throw new Error(`The floor inserted only ${rows} rows.`);
  return ms;
}

function commitEdit(dir, path, edit) {
  writeFileSync(join(dir, path), edit(readFileSync(join(dir, path), 'utf8')));
  gitIn(dir)('commit', '-q', '-m', 'Change a string', path);
}

async function laterPasses(dir, { api, publicKey }) {
  const { chunk, key } = (await api('GET', '/v1/profiles/fr:prod/keys?q=about.blocks')).data[0];
  const [changed, whole, idle] = [[], [], []];
  for (let round = 0; round < CHANGES; round++) {
    const value = `Serveurs ${round}`;
    commitEdit(dir, `${JSON_FOLDER}/fr.json`, (text) => text.replace(/(?<="about\.blocks": ")[^"]*/, value));
    const isLive = async () => (await api('GET', `/cdn/${publicKey}/fr:prod/${chunk}.json`)).strings[key] === value;
    let hasEnded = false;
    const pass = timed(() => api('POST', '/v1/sync')).finally(() => {
      hasEnded = true;
    });
    changed.push(
      await timed(async () => {
        for (let wasOver = hasEnded; !(await isLive()); wasOver = hasEnded) {
          if (wasOver) throw new Error('The change is not live.');
          await sleep(POLL_MS);
        }
      }),
    );
    whole.push(await pass);
    idle.push(await timed(() => api('POST', '/v1/sync')));
  }
  return { changed: median(changed), whole: median(whole), idle: median(idle) };
}

/** The floor is measured again in each round, so that a drifting machine slows both alike. */
async function newKeys(dir, { api }, measureFloor) {
  appendFileSync(join(dir, 'localeops.yml'), 'translate: { provider: pseudo, backfill: 0 }\n');
  gitIn(dir)('commit', '-q', '-a', '-m', 'Draft with pseudo');
  await api('POST', '/v1/sync');
  const add = async (path, edit) => {
    const before = (await api('POST', '/v1/sync')).proposal?.entries ?? 0;
    commitEdit(dir, path, edit);
    return timed(async () => {
      const { proposal } = await api('POST', '/v1/sync');
      if (proposal.entries !== before + 105) throw new Error('The proposal lacks the new key.');
    });
  };
  const [json, yaml, floors] = [[], [], []];
  for (let round = 0; round < NEW_KEYS; round++) {
    const [inJson, inYaml] = [`"a.bench${round}": "A new string ${round}",`, `a_bench${round}: Another one ${round}`];
    floors.push(await measureFloor());
    json.push(await add(`${JSON_FOLDER}/en.json`, (text) => text.replace('{\n', `{\n  ${inJson}\n`)));
    yaml.push(await add('config/locales/en.yml', (text) => text.replace('en:\n', `en:\n  ${inYaml}\n`)));
  }
  return { json: median(json), yaml: median(yaml), floor: median(floors) };
}

export default async function run({ cli }) {
  if (!corpusPath()) return console.log('Skipped: LOCALEOPS_CORPUS is not set.');
  await withTempDir(async (scratch) => {
    const dir = join(scratch, 'repository');
    setUp(cli, dir, { from: corpusPath('mastodon') });
    const dev = (round, work) => withServer(cli, ['dev', dir, '--data', join(scratch, `data-${round}`)], work);

    const measureFloor = () => withTempDir((folder) => floor(dir, join(folder, 'floor.db')));

    const [floors, firsts] = [[], []];
    for (let round = 0; round < FIRST_PASSES; round++) {
      gitIn(dir)('update-ref', '-d', 'refs/heads/localeops/main');
      floors.push(await measureFloor());
      firsts.push(await dev(round, firstPassOf));
    }
    const later = await dev(FIRST_PASSES - 1, async (server) => ({
      ...(await laterPasses(dir, server)),
      ...(await newKeys(dir, server, measureFloor)),
    }));

    const first = median(firsts.map(({ ms }) => ms));
    show('Floor: parse, and insert with raw SQLite', median(floors));
    show('First pass, with releases and the proposal', first);
    show('One changed translation, until it is served', later.changed);
    show('The same, until the proposal is rebuilt on it too', later.whole);
    show('Idle pass', later.idle);
    show('The floor again, between the new keys', later.floor);
    show('One new JSON key, until proposed for 105 locales', later.json);
    show('One new YAML key, until proposed for 105 locales', later.yaml);
    goal('first pass / floor', first / median(floors), 2.5);
    goal('first pass, MiB', Math.max(...firsts.map(({ mebibytes }) => mebibytes)), 300);
    goal('one change until it is served, % of the first pass', (later.changed / first) * 100, 5);
    goal('one new JSON key / floor', later.json / later.floor, 0.5);
    goal('one new YAML key / floor', later.yaml / later.floor, 0.5);
    goal('idle pass, % of the first pass', (later.idle / first) * 100, 1);
  });
}
