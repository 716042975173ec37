import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { createGitHub } from '../test/support/github/index.js';
import { corpusPath, goal, withTempDir } from './support.mjs';
import { withServer } from './support-service.mjs';

const ENGLISH = 'app/javascript/mastodon/locales/en.json';
const REPOSITORIES = Number(process.env.BENCH_REPOSITORIES ?? 200);

const show = (name, value) => console.log(`${name.padEnd(52)}${String(value).padStart(10)}`);

/** Runs `work` with the App, a stand-in GitHub, and `settle`, which delivers events until both are idle. */
function withApp(cli, work) {
  return withTempDir(async (data) => {
    const github = await createGitHub();
    const env = { ...github.env, LOCALEOPS_ALLOWED_OWNERS: '*' };
    const serve = async ({ url }) => {
      const webhook = `${url}/api/github/webhooks`;
      const queue = new Database(join(data, 'queue.db'), { readonly: true });
      const idle = async () => {
        while (queue.prepare('select count(*) from jobs').pluck().get() > 0) await sleep(50);
      };
      async function settle() {
        for (let events = github.takeEvents(); events.length > 0; events = github.takeEvents()) {
          const answers = await Promise.all(events.map((event) => github.deliver(webhook, [event])));
          const refused = answers.flat().find(({ status }) => status !== 202);
          if (refused) throw new Error(`A webhook was answered with ${refused.status}.`, { cause: refused.error });
          await idle();
        }
      }
      await idle();
      await work({ github, webhook, settle }).finally(() => queue.close());
    };
    await withServer(cli, ['serve', '--data', data], serve, env).finally(() => github.close());
  });
}

/** The sender is a process of its own, as the stand-in waits for Git on this one's event loop. */
async function answerTimes(webhook, secret, event, during) {
  const sender = fork(new URL('support-webhooks.mjs', import.meta.url));
  sender.send({ webhook, secret, event });
  await once(sender, 'message');
  await during();
  sender.send('stop');
  const [times] = await once(sender, 'message');
  return times.sort((a, b) => a - b);
}

async function mastodon({ github, webhook, settle }) {
  const repo = github.createRepository('acme/mastodon', {}, { from: corpusPath('mastodon') });
  const other = github.createRepository('acme/other', { 'README.md': 'Other' });
  github.install('acme');
  await settle();
  other.push({ 'README.md': 'Changed' }, { branch: 'work' });
  const [push] = github.takeEvents();

  const onboarding = repo.pull(1);
  const config = `${repo.read('localeops.yml', onboarding.sha)}translate: { provider: pseudo, backfill: 0 }\n`;
  onboarding.push({ 'localeops.yml': config });
  const merged = onboarding.merge('squash');
  const times = await answerTimes(webhook, github.app.webhookSecret, push, async () => {
    await github.deliver(webhook);
    while (repo.checks(merged).length === 0) await sleep(250);
  });
  const { title } = repo.checks(merged)[0].output;
  if (!title.startsWith('Released 106 profiles')) throw new Error(`The first pass says: ${title}`);
  await settle();
  show('Webhooks sent during the first pass', times.length);
  show('Their median, ms', times[times.length >> 1].toFixed(1));
  goal('webhook p99 during the first pass, ms', times[Math.floor(times.length * 0.99)], 100);

  for (const [round, label] of ['opening the pull request', 'updating it'].entries()) {
    const before = github.requests.length;
    repo.push({
      [ENGLISH]: repo.read(ENGLISH, 'main').replace('{\n', `{\n  "a.bench${round}": "New string ${round}",\n`),
    });
    await settle();
    const [pull] = repo.pulls('open');
    if (!pull.body.includes(`${105 * (round + 1)} strings in 105 locales`) || repo.checks(pull.sha).length !== 1) {
      throw new Error(`The pull request lacks the new key or its check: ${pull.body.slice(0, 200)}`);
    }
    goal(`API requests for one new key in 105 locales, ${label}`, github.requests.length - before, 10);
  }
}

async function crowd({ github, settle }) {
  const files = {
    'localeops.yml': 'source: en\nfiles: [{ path: "locales/{locale}.json" }]\ntranslate: { provider: pseudo }\n',
    'locales/en.json': { save: 'Save' },
    'locales/fr.json': { save: 'Enregistrer' },
  };
  const repos = Array.from({ length: REPOSITORIES }, (_, at) =>
    github.createRepository(`owner${at % 10}/app${at}`, files),
  );
  for (let owner = 0; owner < 10; owner++) github.install(`owner${owner}`);
  await settle();
  for (const repo of repos) repo.push({ 'locales/en.json': { save: 'Save', dig: 'Dig' } });
  const start = performance.now();
  await settle();
  show(`${REPOSITORIES} repositories that push at once settle, s`, ((performance.now() - start) / 1000).toFixed(1));
  const isRight = (repo) => repo.pulls().length === 1 && repo.checks(repo.pull(1).sha).length === 1;
  goal('of those, without exactly one checked pull request', repos.filter((repo) => !isRight(repo)).length, 0);
}

export default async function run({ cli }) {
  if (corpusPath()) await withApp(cli, mastodon);
  else console.log('Mastodon is skipped: LOCALEOPS_CORPUS is not set.');
  if (REPOSITORIES > 0) await withApp(cli, crowd);
}
