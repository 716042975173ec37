// Events taken in over HTTP and analysed, each beside plain SQLite doing the same, and delivery's latency meanwhile.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { goal, median, withTempDir } from './support.mjs';
import { timed, withServer } from './support-service.mjs';

const EVENTS = Number(process.env.BENCH_EVENTS ?? 2_000_000);
const PER_BATCH = 500;
const SENDERS = 4;
const ANALYSES = 3;
const LOCALES = ['en', 'fr', 'de', 'ja'];
const FLAGS = `
events: { purchase: { properties: { value: number } } }
metrics: { revenue: { event: purchase, aggregation: sum } }
experiments:
  button: { status: running, goal: revenue, groups: [{ name: control, weight: 5000 }, { name: test, weight: 5000 }] }
`;

const idOf = (user) => `user-${(Math.imul(user, 2654435761) >>> 0).toString(36)}`;

/** Every fourth event is a new user's exposure, and the others are purchases by users so far. */
function eventAt(index) {
  const newest = index >> 2;
  const user = index % 4 === 0 ? newest : (Math.imul(index, 40503) >>> 0) % (newest + 1);
  const [id, locale] = [idOf(user), LOCALES[(user >> 1) % LOCALES.length]];
  return index % 4 === 0 ? { id, locale, group: user % 2 ? 'test' : 'control' } : { id, locale, value: index % 50 };
}

const batchAt = (number) => Array.from({ length: PER_BATCH }, (_, at) => eventAt(number * PER_BATCH + at));

const asSent = ({ id, locale, group, value }) => ({
  event_name: group ? 'Experiment Viewed' : 'purchase',
  properties_json: group
    ? { experimentId: 'button', variationId: group, hashAttribute: 'id', hashValue: id }
    : { value },
  device_id: id,
  context_json: { locale },
});

/** The same rows, index and durability, with prepared statements, and a query written for this one experiment. */
async function plainSqlite(path) {
  const db = new Database(path);
  db.exec(`pragma journal_mode = wal; pragma synchronous = normal; pragma cache_size = -65536;
    create table events (project text, name text, at integer, user text, variant text, locale text, value real);
    create index by_name on events (project, name, at)`);
  const insert = db.prepare("insert into events values ('proj_0123456789abcdef', ?, ?, ?, ?, ?, ?)");
  let [at, insertMs] = [Date.now() * 1000, 0];
  const store = db.transaction((batch) => {
    for (const { id, locale, group, value } of batch)
      insert.run(group ? 'exposure' : 'purchase', at++, id, group, locale, value);
  });
  for (let number = 0; number < EVENTS / PER_BATCH; number++) {
    const batch = batchAt(number);
    insertMs += await timed(() => store(batch));
  }
  const query = db.prepare(`
    with seen as (select user, variant, locale, min(at) since from events where project = $project and name = 'exposure' group by user)
    select variant, locale, count(*) users, sum(x) sum, sum(x * x) squares from (
      select seen.variant, seen.locale, sum(value) x from events cross join seen using (user)
      where project = $project and name = 'purchase' and at >= since group by user)
    group by variant, locale`);
  return { insertMs, ask: () => query.all({ project: 'proj_0123456789abcdef' }), close: () => db.close() };
}

const agent = new Agent({ keepAlive: true });

async function send(url, body) {
  const [response] = await once(request(url, { agent, method: body ? 'POST' : 'GET' }).end(body), 'response');
  const text = Buffer.concat(await response.toArray()).toString();
  if (response.statusCode !== 200) throw new Error(`${url}: ${text}`);
  return JSON.parse(text);
}

/** Asks for a bundle 100 times a second while `work` runs, whether or not the last answer has come. */
async function whileDelivering(url, work) {
  const waits = [];
  const timer = setInterval(() => waits.push(timed(() => send(url))), 10);
  const ms = await timed(work).finally(() => clearInterval(timer));
  return { ms, waits: await Promise.all(waits) };
}

const p99 = (waits) => waits.toSorted((a, b) => a - b)[Math.floor(waits.length * 0.99)];

async function measure({ url, api }, { token, publicKey }, data) {
  await api('POST', '/v1/profiles', { name: 'en:prod' }, token);
  await api('POST', '/v1/profiles/en:prod/keys/bulk', { keys: [{ key: 'buy', value: 'Buy' }] }, token);
  await api('POST', '/v1/profiles/en:prod/publish', {}, token);
  await api('POST', '/v1/flags/file', { text: FLAGS }, token);
  await api('POST', '/v1/flags/publish', {}, token);
  const bundle = `${url}/cdn/${publicKey}/en:prod/index.json`;
  const bodies = Array.from({ length: EVENTS / PER_BATCH }, (_, number) =>
    Buffer.from(JSON.stringify(batchAt(number).map(asSent))),
  );
  const plain = await plainSqlite(join(data, 'plain.db'));

  let [next, accepted] = [0, 0];
  async function sender() {
    while (next < bodies.length) {
      const answer = await send(`${url}/cdn/track?client_key=${publicKey}`, bodies[next++]);
      accepted += answer.accepted;
    }
  }
  const intake = await whileDelivering(bundle, () => Promise.all(Array.from({ length: SENDERS }, sender)));
  if (accepted !== EVENTS) throw new Error(`Only ${accepted} events were accepted.`);

  const rounds = [];
  for (let round = 0; round < ANALYSES; round++) {
    let [results, rows] = [];
    const ours = await whileDelivering(bundle, async () => {
      results = await api('GET', '/v1/experiments/button/results?refresh=true', undefined, token);
    });
    const plainMs = await timed(() => (rows = plain.ask()));
    // The server may have closed idle connections while this thread was busy.
    await sleep(50);
    rounds.push({ ...ours, plainMs });
    // Batches that are sent at once may overtake each other, which puts a few purchases before their exposure.
    const sum = rows.reduce((total, row) => total + (row.variant === 'test' ? row.sum : 0), 0);
    const { users } = results.groups[1];
    if (users !== EVENTS / 8 || Math.abs((results.metrics[0].mean * users) / sum - 1) > 0.02) {
      throw new Error(`The analysis disagrees with the plain query: ${JSON.stringify(results.metrics)}`);
    }
  }
  plain.close();

  const rate = (ms) => ((EVENTS / ms) * 1000).toFixed(0);
  const [oursMs, plainMs] = ['ms', 'plainMs'].map((field) => median(rounds.map((round) => round[field])));
  console.log(`${EVENTS} events: ${rate(intake.ms)} a second over HTTP; raw SQLite ${rate(plain.insertMs)}`);
  goal("time to take them in, against raw SQLite's", intake.ms / plain.insertMs, 3);
  console.log(`Analysed in ${oursMs.toFixed(0)} ms; a hand-written query ${plainMs.toFixed(0)} ms`);
  goal("time to analyse them, against that query's", oursMs / plainMs, 2);
  goal("delivery's p99 during the intake, in ms", p99(intake.waits), 100);
  goal("delivery's p99 during the analysis, in ms", p99(rounds.flatMap(({ waits }) => waits)), 100);
}

export default ({ cli }) =>
  withTempDir((data) => {
    const created = execFileSync(process.execPath, [cli, 'projects', 'create', 'Bench', '--data', data, '--json'], {
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const work = (server) => measure(server, JSON.parse(created), data).finally(() => agent.destroy());
    return withServer(cli, ['serve', '--data', data], work);
  });
