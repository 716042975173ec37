import { fork } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { corpusPath, goal } from './support.mjs';
import { crowd, show, withApp, withGitHub } from './support-app.mjs';

const ENGLISH = 'app/javascript/mastodon/locales/en.json';
const REPOSITORIES = Number(process.env.BENCH_REPOSITORIES ?? 200);
const THIRD = 0.333;

const serving = (cli, work) => withGitHub((place) => withApp(cli, place, work));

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

async function mastodon({ github, webhooks: [webhook], settle }) {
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

async function crowdOn(name, cli) {
  const result = await serving(cli, (app) => crowd(app, REPOSITORIES));
  show(`${name}: ${REPOSITORIES} repositories that push at once settle, s`, (result.ms / 1000).toFixed(1));
  show('  For each push: CPU time of the service and its Git, ms', result.cpu.toFixed(0));
  show('  CPU time of the stand-in and its Git, ms', result.standInCpu.toFixed(0));
  show('  Git processes', result.processes.toFixed(1));
  show('  API requests', result.requests.toFixed(1));
  show('  Git requests', result.gitRequests.toFixed(1));
  goal('repositories without exactly one checked pull request', result.wrong, 0);
  return result;
}

export default async function run({ cli }) {
  if (corpusPath()) await serving(cli, mastodon);
  else console.log('Mastodon is skipped: LOCALEOPS_CORPUS is not set.');
  if (REPOSITORIES === 0) return;
  const now = await crowdOn('This version', cli);
  if (!process.env.RELEASE) return console.log('No comparison: RELEASE names no built checkout of commit 4a97f12.');
  const old = await crowdOn('0.1.0', resolve(process.env.RELEASE, 'dist/cli.js'));
  // The stand-in shares the cores, and answers one request at a time.
  const isStandInTheLimit = now.standInCpu > now.cpu;
  show('Time / 0.1.0', (now.ms / old.ms).toFixed(2));
  if (now.ms / old.ms > THIRD && isStandInTheLimit) goal('CPU time / 0.1.0', now.cpu / old.cpu, THIRD);
  else goal('time / 0.1.0', now.ms / old.ms, THIRD);
}
