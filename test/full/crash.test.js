// The long form: CRASH_KILLS=100 CRASH_SEED=2 npm run test:full -- crash
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { dice } from '../catalog/formats/generate.js';
import { crowdOn, lapseLeases, startMortalShop } from '../support/crash.js';

const KILLS = Number(process.env.CRASH_KILLS ?? 8);
const SEED = Number(process.env.CRASH_SEED ?? 1);

const REPO = '/repos/{owner}/{repo}';
/** The request to GitHub that starts the countdown to a kill, and the most milliseconds that this takes. */
const MOMENTS = [
  { name: 'opening a pull request', after: `POST ${REPO}/pulls`, within: 0, merges: true },
  { name: 'bulk writes and publishing', within: 600 },
  { name: 'moving the proposal', after: /^POST (?:\/graphql|.*\/git\/refs)$/, within: 0 },
  { name: 'fetching', after: 'GIT upload-pack', within: 150 },
  {
    name: 'reconciling and releasing',
    after: ({ method, route }) => method === 'POST' && route === 'GIT upload-pack',
    nth: 4,
    within: 400,
  },
  { name: 'drafting and committing', after: `POST ${REPO}/check-runs`, within: 300 },
  { name: 'finishing a proposal', after: `POST ${REPO}/git/commits`, within: 150 },
  { name: 'any time', within: 3000 },
];

/** Kills the server at the moment. With no countdown, GitHub still does what was asked, and the answer is lost. */
function killAt({ after, nth = 1, within }, { github, server }, random) {
  const [delay, withChildren] = [random.below(within), random.chance(0.5)];
  const kill = async () => {
    await sleep(delay);
    if (withChildren) process.kill(-server.pid, 'SIGKILL');
    await server.stop('SIGKILL');
  };
  if (!after) return kill();
  return new Promise((resolve) => {
    let left = nth;
    const reached = () => {
      if (--left > 0) return undefined;
      const killed = kill().then(resolve);
      return within === 0 ? killed : undefined;
    };
    github.before(after, reached, { times: nth });
  });
}

/** Only a broken connection may end it. An error from a living server fails the test. */
async function untilDead(step, pause, most = Number.POSITIVE_INFINITY) {
  try {
    for (let count = 0; count < most; count++, await sleep(pause)) await step();
  } catch (error) {
    if (!(error instanceof TypeError && error.cause)) throw error;
  }
}

test(`${KILLS} kills lose nothing, release nothing by halves and open no second pull request`, {
  timeout: 300_000 + KILLS * 60_000,
}, async () => {
  const random = dice(SEED);
  const shop = await startMortalShop();
  const { repo, github, data } = shop;
  const crowd = crowdOn(repo);
  await crowd.begin(shop.api);
  let jobsCutShort = 0;

  for (let kill = 1; kill <= KILLS; kill++) {
    const moment = MOMENTS[(kill - 1) % MOMENTS.length];
    const { api } = shop;
    if (moment.merges || random.chance(0.15)) crowd.merge(random.pick(['merge', 'squash']));
    crowd.push();
    await Promise.all([
      killAt(moment, shop, random),
      shop.deliver(),
      untilDead(() => crowd.writeAndPublish(api), moment.after ? 100 : 0),
      untilDead(() => crowd.edit(api), 150, 8),
    ]);
    // After the last kill nothing helps: no event is sent, and the leases run their time.
    if (kill < KILLS) jobsCutShort += lapseLeases(data);
    else crowd.push();
    await shop.restart();
    await crowd.expectIntact(shop.api).catch((error) => {
      error.message = `Seed ${SEED}, kill ${kill}, during ${moment.name}: ${error.message}`;
      throw error;
    });
  }

  await shop.idle();
  await crowd.expectConverged(shop.api);
  await crowd.expectIntact(shop.api);
  const database = new Database(join(data, 'localeops.db'), { readonly: true });
  expect([database.pragma('integrity_check'), database.pragma('foreign_key_check')]).toEqual([
    [{ integrity_check: 'ok' }],
    [],
  ]);
  database.close();
  expect(repo.pulls()).toHaveLength(crowd.seen.merges + 1);
  expect(github.requests.filter(({ route, status }) => route === `POST ${REPO}/pulls` && status !== 201)).toEqual([]);
  expect(jobsCutShort).toBeGreaterThan(0);
  console.info({ kills: KILLS, jobsCutShort, edits: crowd.edits.size, ...crowd.seen });
});
