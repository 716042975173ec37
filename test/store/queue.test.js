import { expect, onTestFinished, test } from 'vitest';
import { openSqliteStore } from '../../src/store/sqlite/open.ts';
import { tempDir } from '../support/repo.js';

async function open(data = tempDir()) {
  const store = await openSqliteStore(data);
  onTestFinished(() => store.close());
  return { data, store, queue: await store.queue() };
}

const job = (lane, key, rest) => ({ lane, key, data: { key }, runAt: 0, ...rest });

async function drain(queue, now = 10) {
  const order = [];
  for (let next = await queue.claim(now, now + 1); next; next = await queue.claim(now, now + 1)) {
    order.push(`${next.lane}${next.key}`);
    await queue.finish(next.id);
  }
  return order;
}

test('repeats fold into the job that waits, but not into one that runs', async () => {
  const { queue } = await open();
  await queue.add([job('a', '1', { runAt: 5 }), job('a', '1', { runAt: 50, data: 'newer' })]);
  const running = await queue.claim(10, 100);
  expect(running).toMatchObject({ data: 'newer', runAt: 5, failures: 0 });
  await queue.add([job('a', '1'), job('a', '1')]);
  expect(await queue.depth(10)).toEqual({ waiting: 1, delayed: 0, running: 1 });
  expect(await queue.claim(10, 100)).toBeUndefined();
  await queue.finish(running.id);
  expect(await drain(queue)).toEqual(['a1']);
});

test('lanes take turns, however many jobs one has', async () => {
  const { queue } = await open();
  await queue.add([job('a', '1'), job('a', '2'), job('a', '3'), job('b', '1'), job('b', '2'), job('c', '1')]);
  expect(await drain(queue)).toEqual(['a1', 'b1', 'c1', 'a2', 'b2', 'a3']);
});

test('a deferred job waits for its time, and gives way to a repeat', async () => {
  const { queue } = await open();
  await queue.add([job('a', '1')]);
  await queue.defer((await queue.claim(10, 100)).id, { runAt: 50, failures: 1 });
  expect(await queue.depth(49)).toEqual({ waiting: 0, delayed: 1, running: 0 });
  expect(await queue.claim(49, 100)).toBeUndefined();
  const again = await queue.claim(50, 100);
  expect(again.failures).toBe(1);
  await queue.add([job('a', '1')]);
  await queue.defer(again.id, { runAt: 500, failures: 2 });
  expect(await drain(queue, 1000)).toEqual(['a1']);
});

test('jobs outlive the process, and a crashed one runs again once its lease ends', async () => {
  const first = await open();
  await first.queue.add([job('a', '1'), job('b', '1')]);
  await first.queue.extend([(await first.queue.claim(10, 20)).id], 100);
  await first.store.close();
  const { queue } = await open(first.data);
  expect(await drain(queue, 99)).toEqual(['b1']);
  expect(await queue.claim(101, 200)).toMatchObject({ lane: 'a', failures: 1 });
});

test('a link is found by repository and by project, and a project can be freed from its repository', async () => {
  const { store } = await open();
  const link = { repoId: 7, projectId: 'p', installationId: 1, ownerId: 2, owner: 'acme', name: 'shop', url: 'u' };
  await store.links.put({ ...link, status: 'active' });
  await store.links.put({ ...link, status: 'removed' });
  expect(await store.links.list()).toEqual([{ ...link, status: 'removed' }]);
  expect(await store.links.find({ projectId: 'p' })).toEqual(await store.links.find({ repoId: 7 }));
  await store.createProject({ id: 'p', name: 'acme/shop', repoId: 7, createdAt: 0 }, []);
  await store.updateProject('p', { repoId: null });
  expect(await store.findProject({ repoId: 7 })).toBeUndefined();
});
