import { readFileSync } from 'node:fs';
import { setImmediate as pause } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { repositoryJob } from '../../src/app/jobs.ts';
import { APP_EVENTS, APP_PERMISSIONS } from '../../src/app/permissions.ts';
import { startRunner } from '../../src/app/runner.ts';
import { openSqliteStore } from '../../src/store/sqlite/open.ts';
import { tempDir } from '../support/repo.js';
import { PATIENTLY } from '../support/server.js';

async function run(perform, observer) {
  const store = await openSqliteStore(tempDir());
  const queue = await store.queue();
  const runner = startRunner(queue, { capacity: 8, perform }, observer);
  onTestFinished(() => runner.stop().then(() => store.close()));
  return { queue, runner };
}

test('200 repositories are all served, one job at a time each, and the observer hears of it', async () => {
  const [busy, overlaps, attempts] = [new Set(), [], []];
  let depth;
  async function perform({ lane }) {
    if (busy.has(lane)) overlaps.push(lane);
    busy.add(lane);
    await pause();
    busy.delete(lane);
    return { kind: 'done', next: [] };
  }
  const { runner } = await run(perform, { job: (attempt) => attempts.push(attempt), queue: (now) => (depth = now) });
  const tasks = [{ kind: 'sync' }, { kind: 'sync' }, { kind: 'review', relink: true }];
  await runner.add(Array.from({ length: 200 }, (_, at) => tasks.map((task) => repositoryJob(at + 1, task))).flat());
  await expect.poll(() => depth, PATIENTLY).toEqual({ waiting: 0, delayed: 0, running: 0 });
  expect(overlaps).toEqual([]);
  expect(attempts.map(({ kind }) => kind)).toEqual([...Array(200).fill('sync'), ...Array(200).fill('review')]);
});

test("a check runs while passes take every place, its own repository's among them", async () => {
  const started = [];
  let finish;
  const translating = new Promise((resolve) => (finish = resolve));
  const { runner } = await run(async ({ data: { task } }) => {
    started.push(task.kind);
    if (task.kind === 'sync') await translating;
    return { kind: 'done', next: [] };
  }, {});
  onTestFinished(() => finish());
  await runner.add(Array.from({ length: 20 }, (_, at) => repositoryJob(at + 1, { kind: 'sync' })));
  await runner.add([repositoryJob(1, { kind: 'pull', number: 1 })]);
  await expect.poll(() => started, PATIENTLY).toEqual([...Array(8).fill('sync'), 'pull']);
});

test('a job that goes on failing waits longer each time, and is given up in the end', async () => {
  const problems = [];
  const failing = async () => ({ kind: 'failed', retry: true, message: 'Down.' });
  const { queue, runner } = await run(failing, { problem: (message) => problems.push(message) });
  for (const [repoId, failures] of [
    [1, 6],
    [2, 7],
  ]) {
    await queue.add([repositoryJob(repoId, { kind: 'sync' })]);
    await queue.defer((await queue.claim(Date.now(), Date.now() + 60_000)).id, { runAt: Date.now() + 500, failures });
  }
  await runner.add([]);
  await expect.poll(() => problems.toSorted(), PATIENTLY).toEqual(['Down.', 'Down. It will be tried again.']);
  await runner.stop();
  expect(await queue.depth(Date.now() + 5 * 60_000)).toEqual({ waiting: 0, delayed: 1, running: 0 });
});

test("the docs give the App's own permissions, reasons and events", () => {
  const docs = readFileSync(new URL('../../docs/github-app.md', import.meta.url), 'utf8');
  for (const { name, access, reason } of APP_PERMISSIONS)
    expect(docs).toContain(`| \`${name}\` | ${access} | ${reason} |`);
  expect(docs).toContain(APP_EVENTS.map((name) => `\`${name}\``).join(', '));
});
