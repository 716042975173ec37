import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../scripts/bundle.mjs';
import { corpusPath, goal, median, withTempDir } from './support.mjs';
import { commitAll, gitIn, setUp, timed, withServer } from './support-service.mjs';

const ROUNDS = 31;
const FIRST_ROUNDS = 5;
const OVERVIEW = ['', 'French'];
const PROFILE = 'profile=fr:prod';

/** Gives the project a conflict, and gives each page's path with a text that only the working page has. */
async function pagesOf({ api }, { dir, file, key }) {
  const { value } = await api('GET', `/v1/profiles/fr:prod/keys/${key}`);
  await api('PATCH', `/v1/profiles/fr:prod/keys/${key}`, { value: 'Modifié ici' });
  writeFileSync(join(dir, file), readFileSync(join(dir, file), 'utf8').replace(`"${value}"`, '"Modifié dans Git"'));
  gitIn(dir)('commit', '-q', '-m', 'Change a string', file);
  await api('POST', '/v1/sync');
  const [draft] = (await api('GET', '/v1/drafts')).data.sort((a, b) => b.entryCount - a.entryCount);
  const releases = (await api('GET', '/v1/profiles/fr:prod/releases')).data;
  return {
    overview: OVERVIEW,
    strings: [`/strings?${PROFILE}`, key],
    'strings, searched': [`/strings?${PROFILE}&q=le`, '<textarea'],
    'strings, awaiting review': [`/strings?profile=${draft.target}&state=review`, 'In the proposal'],
    'one string': [`/string?${PROFILE}&key=${key}`, 'Restore'],
    drafts: ['/drafts', draft.id],
    'the largest draft': [`/drafts/${draft.id}`, '<textarea'],
    conflicts: ['/conflicts', key],
    passes: ['/passes', '1 conflict'],
    releases: [`/releases?${PROFILE}`, releases[1].id],
    "a release's diff": [`/releases/${releases[0].id}?${PROFILE}`, key],
    'the first release': [`/releases/${releases[1].id}?${PROFILE}`, '<ins>'],
    usage: ['/usage', 'Delivery'],
    tokens: ['/tokens', 'Revoke'],
  };
}

/** Signs in, and gives a function that times a page. */
async function signIn(server) {
  const { headers } = await fetch(server.dashboard, { redirect: 'manual' });
  const cookie = headers.getSetCookie()[0].split(';')[0];
  return ([path, expected]) =>
    timed(async () => {
      const response = await fetch(server.url + headers.get('location') + path, { headers: { cookie } });
      const html = await response.text();
      if (!response.ok || !html.includes(expected)) throw new Error(`The page "${path}" is not as expected.`);
    });
}

async function visitor(server, project) {
  const [pages, load] = [await pagesOf(server, project), await signIn(server)];
  return { names: Object.keys(pages), load: (name) => load(pages[name]) };
}

/** Starts a server, and times its first overview, and then the first after a new source key. */
const firstOverviews = (cli, { dir, file }, round) =>
  withServer(cli, ['dev', dir], async (server) => {
    const load = await signIn(server);
    const start = await load(OVERVIEW);
    const { total } = await server.api('GET', '/v1/overview');
    const source = file.replace('fr.json', 'en.json');
    const text = readFileSync(join(dir, source), 'utf8');
    writeFileSync(join(dir, source), text.replace('{\n', `{\n  "a_bench_${round}": "A new string",\n`));
    gitIn(dir)('commit', '-q', '-m', 'Add a string', source);
    await server.api('POST', '/v1/sync');
    return { start, 'source change': await load(['', `${(total + 1).toLocaleString('en')} strings in`]) };
  });

const cell = (ms) => `${ms.toFixed(1).padStart(9)} ms`;

async function compareFirstOverviews(cli, small, large) {
  const rounds = [];
  for (let round = 0; round < FIRST_ROUNDS; round++) {
    rounds.push([await firstOverviews(cli, small, round), await firstOverviews(cli, large, round)]);
  }
  for (const event of ['start', 'source change']) {
    const [example, mastodon] = [0, 1].map((side) => median(rounds.map((round) => round[side][event])));
    console.log(`${`after a ${event}`.padEnd(26)}${cell(example)}${cell(mastodon)}`);
    goal(`the first overview after a ${event}, Mastodon over the example`, mastodon / example, 10);
  }
}

async function compare(small, large) {
  console.log(`${''.padEnd(26)}${['example', 'Mastodon', 'first view'].map((name) => name.padStart(12)).join('')}`);
  const ratios = [];
  for (const name of small.names) {
    const rounds = [];
    for (let round = 0; round <= ROUNDS; round++) rounds.push([await small.load(name), await large.load(name)]);
    const [example, mastodon] = [0, 1].map((side) => median(rounds.slice(1).map((round) => round[side])));
    console.log(`${name.padEnd(26)}${cell(example)}${cell(mastodon)}${cell(rounds[0][1])}`);
    ratios.push([name, mastodon / example]);
  }
  for (const [name, ratio] of ratios) goal(`${name}, Mastodon over the example`, ratio, 10);
}

export default async function run({ cli }) {
  const from = corpusPath('mastodon');
  if (!from) return console.log('Skipped: LOCALEOPS_CORPUS is not set.');
  await withTempDir(async (temp) => {
    const example = { dir: join(temp, 'example'), file: 'web/fr.json', key: 'nav.map' };
    const mastodon = {
      dir: join(temp, 'mastodon'),
      file: 'app/javascript/mastodon/locales/fr.json',
      key: 'about.blocks',
    };
    cpSync(join(root, 'locales.example'), example.dir, { recursive: true });
    commitAll(example.dir);
    setUp(cli, mastodon.dir, { from });
    appendFileSync(join(mastodon.dir, 'localeops.yml'), '\ntranslate: { provider: pseudo }\n');
    gitIn(mastodon.dir)('commit', '-q', '-a', '-m', 'Draft gaps');
    await withServer(cli, ['dev', example.dir], (small) =>
      withServer(cli, ['dev', mastodon.dir], async (large) =>
        compare(await visitor(small, example), await visitor(large, mastodon)),
      ),
    );
    await compareFirstOverviews(cli, example, mastodon);
  });
}
