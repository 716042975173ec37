import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import pg from 'pg';
import { createGitHub } from '../test/support/github/index.js';
import { withTempDir } from './support.mjs';
import { timed, withServer } from './support-service.mjs';

export const show = (name, value) => console.log(`${name.padEnd(68)}${String(value).padStart(10)}`);

/** Runs `work` with a stand-in GitHub, and a folder for servers' data. */
export function withGitHub(work) {
  return withTempDir(async (scratch) => {
    const github = await createGitHub();
    return work({ github, scratch }).finally(() => github.close());
  });
}

export const dataOf = (scratch, replica) => join(scratch, `data-${replica}`);

async function openQueue(scratch, url) {
  if (!url) {
    const queue = new Database(join(dataOf(scratch, 0), 'queue.db'), { readonly: true });
    return { size: () => queue.prepare('select count(*) from jobs').pluck().get(), close: () => queue.close() };
  }
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  const size = async () => (await client.query('select count(*)::int from localeops.jobs')).rows[0].count;
  return { size, close: () => client.end() };
}

/** The CPU time of a process and of the children that it has waited for. Only Linux tells. */
function cpuMs(pid) {
  if (process.platform !== 'linux') return Number.NaN;
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return fields.slice(11, 15).reduce((sum, ticks) => sum + ticks * 10, 0);
}

/**
 * Runs `work` with `replicas` of the App. `settle` delivers events, to each replica in turn, until they and GitHub are
 * idle. `used` tells what they have used so far. Git itself logs its processes, so those that it starts count too.
 */
export async function withApp(cli, { github, scratch, replicas = 1, env = {} }, work) {
  const [config, trace] = [join(scratch, 'gitconfig'), join(scratch, 'git.log')];
  writeFileSync(config, `[trace2]\nnormalTarget = ${trace}\nnormalBrief = true\n`);
  writeFileSync(trace, '');
  const settings = { ...github.env, LOCALEOPS_ALLOWED_OWNERS: '*', GIT_CONFIG_GLOBAL: config, ...env };

  async function serve(servers) {
    if (servers.length < replicas) {
      const data = dataOf(scratch, servers.length);
      mkdirSync(data, { recursive: true });
      return withServer(cli, ['serve', '--data', data], (server) => serve([...servers, server]), settings);
    }
    const webhooks = servers.map(({ url }) => `${url}/api/github/webhooks`);
    const queue = await openQueue(scratch, env.DATABASE_URL);
    const idle = async () => {
      while ((await queue.size()) > 0) await sleep(50);
    };
    /** The stand-in blocks this thread for Git, so it may time out an answer that has come. Then it sends again. */
    async function deliver(event, at, tries = 5) {
      const [{ status, error }] = await github.deliver(webhooks[at % replicas], [event]);
      if (status === 0 && tries > 1) return deliver(event, at, tries - 1);
      if (status !== 202) throw new Error(`A webhook was answered with ${status}.`, { cause: error });
    }
    async function settle() {
      for (let events = github.takeEvents(); events.length > 0; events = github.takeEvents()) {
        await Promise.all(events.map((event, at) => deliver(event, at)));
        await idle();
      }
    }
    const used = () => ({
      cpu: servers.reduce((sum, { pid }) => sum + cpuMs(pid), 0),
      processes: readFileSync(trace, 'utf8').match(/^start /gm)?.length ?? 0,
      requests: github.requests.length,
      gitRequests: github.gitRequests.length,
    });
    await idle();
    return work({ github, servers, webhooks, settle, used }).finally(() => queue.close());
  }
  return serve([]);
}

/** Many small repositories each push a new key at once. Gives the time until all have settled, and a push's costs. */
export async function crowd({ github, settle, used }, count) {
  const files = {
    'localeops.yml': 'source: en\nfiles: [{ path: "locales/{locale}.json" }]\ntranslate: { provider: pseudo }\n',
    'locales/en.json': { save: 'Save' },
    'locales/fr.json': { save: 'Enregistrer' },
  };
  const repos = Array.from({ length: count }, (_, at) => github.createRepository(`owner${at % 10}/app${at}`, files));
  for (let owner = 0; owner < Math.min(10, count); owner++) github.install(`owner${owner}`);
  await settle();
  for (const repo of repos) repo.push({ 'locales/en.json': { save: 'Save', dig: 'Dig' } });
  const [before, standIn] = [used(), cpuMs(process.pid)];
  const ms = await timed(settle);
  const each = Object.entries(used()).map(([name, total]) => [name, (total - before[name]) / count]);
  const standInCpu = (cpuMs(process.pid) - standIn) / count;
  const isRight = (repo) =>
    repo.pulls().length === 1 &&
    repo.checks(repo.pull(1).sha).length === 1 &&
    repo.read('locales/fr.json', repo.pull(1).sha).includes('"dig"');
  return { ms, ...Object.fromEntries(each), standInCpu, wrong: repos.filter((repo) => !isRight(repo)).length };
}
