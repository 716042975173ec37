import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startPostgres } from '../test/support/postgres.js';
import { corpusPath, goal, median, withTempDir } from './support.mjs';
import { crowd, dataOf, show, withApp, withGitHub } from './support-app.mjs';
import { firstPassOf, setUp, timed } from './support-service.mjs';

const CHANGES = 5;
const POLL_MS = 20;
const PATIENCE_MS = 60_000;
const FRENCH = 'app/javascript/mastodon/locales/fr.json';
const REPOSITORIES = Number(process.env.BENCH_REPOSITORIES ?? 40);

/** Mastodon's first pass, and then changes that are told to the first replica and read from the last. */
async function mastodon(cli, from, { github, scratch, replicas, env }) {
  const repo = github.createRepository('acme/mastodon', {}, { from });
  const create = ['projects', 'create', 'mastodon', '--repo-id', repo.id, '--data', dataOf(scratch, 0), '--json'];
  const options = { env: { PATH: process.env.PATH, ...env }, stdio: 'pipe' };
  const { id, token, publicKey } = JSON.parse(execFileSync(process.execPath, [cli, ...create], options));
  const setting = { github, scratch, replicas, env: { ...env, LOCALEOPS_ADOPT_PROJECTS: id } };
  return withApp(cli, setting, async ({ servers, webhooks, settle }) => {
    const api = (method, path) => servers.at(-1).api(method, path, undefined, token);
    github.install('acme');
    await settle();
    const first = (await firstPassOf({ api })).ms;
    const { chunk, key } = (await api('GET', '/v1/profiles/fr:prod/keys?q=about.blocks')).data[0];
    const changes = [];
    for (let round = 0; round < CHANGES; round++) {
      const value = `Serveurs ${round}`;
      repo.push({ [FRENCH]: repo.read(FRENCH, 'main').replace(/(?<="about\.blocks": ")[^"]*/, value) });
      const deadline = Date.now() + PATIENCE_MS;
      const untilLive = async () => {
        await github.deliver(webhooks[0]);
        while ((await api('GET', `/cdn/${publicKey}/fr:prod/${chunk}.json`)).strings[key] !== value) {
          if (Date.now() > deadline) throw new Error('The change is not live.');
          await sleep(POLL_MS);
        }
      };
      changes.push(await timed(untilLive));
      await api('POST', '/v1/sync');
      await settle();
    }
    return { first, change: median(changes) };
  });
}

export default async function run({ cli }) {
  const cluster = await startPostgres();
  /** Each set-up runs `work` on a new database. */
  async function inEachSetUp(work) {
    const results = [];
    for (const [name, replicas, isPostgres] of [
      ['SQLite', 1, false],
      ['PostgreSQL', 1, true],
      ['PostgreSQL, two replicas', 2, true],
    ]) {
      const env = isPostgres ? { DATABASE_URL: await cluster.database() } : {};
      results.push({ name, ...(await withGitHub((place) => work({ ...place, replicas, env }))) });
    }
    return results;
  }

  try {
    if (!corpusPath()) console.log('Mastodon is skipped: LOCALEOPS_CORPUS is not set.');
    else {
      const results = await withTempDir((scratch) => {
        const dir = join(scratch, 'repository');
        setUp(cli, dir, { from: corpusPath('mastodon') });
        return inEachSetUp((setting) => mastodon(cli, dir, setting));
      });
      const times = (field, result) =>
        `${result[field].toFixed(0)} ms, ${(result[field] / results[0][field]).toFixed(2)}`;
      for (const each of results) show(`First pass on ${each.name}`, times('first', each));
      for (const each of results) show(`One change, from webhook to served, on ${each.name}`, times('change', each));
    }
    if (REPOSITORIES === 0) return;
    const crowds = await inEachSetUp((setting) => withApp(cli, setting, (app) => crowd(app, REPOSITORIES)));
    for (const { name, ms, wrong } of crowds) {
      show(`${REPOSITORIES} repositories settle on ${name}`, `${ms.toFixed(0)} ms, ${(ms / crowds[0].ms).toFixed(2)}`);
      goal('of those, without exactly one checked pull request', wrong, 0);
    }
  } finally {
    await cluster.remove();
  }
}
