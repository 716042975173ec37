import { expect, test } from 'vitest';

const job = (lane, key, rest) => ({ lane, key, data: { key }, runAt: 0, ...rest });

async function drain(queue, now = 10) {
  const order = [];
  for (let next = await queue.claim(now, now + 1); next; next = await queue.claim(now, now + 1)) {
    order.push(`${next.lane}${next.key}`);
    await queue.finish(next.id);
  }
  return order;
}

export function queueContract(openStore) {
  async function open(at) {
    const { store, place } = await openStore(at);
    return { store, place, queue: await store.queue() };
  }

  test('a claim can be limited to the lanes with a prefix', async () => {
    const { queue } = await open();
    await queue.add([job('a:1', '1'), job('b:1', '1')]);
    expect(await queue.claim(10, 100, 'b:')).toMatchObject({ lane: 'b:1' });
    expect(await queue.claim(10, 100, 'b:')).toBeUndefined();
    expect(await drain(queue)).toEqual(['a:11']);
  });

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
    const { queue } = await open(first.place);
    expect(await drain(queue, 99)).toEqual(['b1']);
    expect(await queue.claim(101, 200)).toMatchObject({ lane: 'a', failures: 1 });
  });

  test('a job keeps any text, under a key of any length', async () => {
    const { queue } = await open();
    const odd = job('a', `\0\x01${'é'.repeat(9000)}`, { data: { z: '\0', a: ['😀', null] } });
    await queue.add([odd]);
    await queue.add([{ ...odd, runAt: 7 }]);
    expect(await queue.claim(10, 20)).toEqual({ ...odd, id: expect.any(String), failures: 0 });
    expect(await queue.depth(10)).toEqual({ waiting: 0, delayed: 0, running: 1 });
  });

  test('servers share the jobs: each runs once, and never two of a lane together', async () => {
    const first = await open();
    const queues = [first.queue, (await open(first.place)).queue, (await open(first.place)).queue];
    const jobs = [...'abcd'].flatMap((lane) => [...'0123456789'].map((key) => job(lane, key)));
    await Promise.all(queues.map((queue, index) => queue.add(index % 2 ? jobs.toReversed() : jobs)));
    const [busy, done] = [new Set(), []];
    const work = async (queue) => {
      for (let next = await queue.claim(10, 20); next; next = await queue.claim(10, 20)) {
        expect(busy).not.toContain(next.lane);
        busy.add(next.lane);
        await queue.extend([next.id], 30);
        done.push(next.lane + next.key);
        busy.delete(next.lane);
        await queue.finish(next.id);
      }
    };
    await Promise.all([...queues, ...queues].map(work));
    expect(done.toSorted()).toEqual(jobs.map(({ lane, key }) => lane + key));
  });
}
