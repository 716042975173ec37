import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { projectIn } from './samples.js';

/** Reads and then writes, so that two at once would lose a count. */
export const countUp = (project) =>
  project.lock('write', async () => {
    const value = ((await project.note('count')) ?? 0) + 1;
    await project.apply({ put: { notes: [{ name: 'count', value, expiresAt: null }] } });
  });

export function locksContract(open, newPlace) {
  test('servers that start together on an empty database all get it', async () => {
    const place = await newPlace();
    const stores = await Promise.all(Array.from({ length: 6 }, async () => (await open(place)).store));
    const queues = await Promise.all(stores.map((store) => store.queue()));
    await Promise.all(stores.map((store, index) => projectIn(store, `p${index}`, [])));
    expect(await stores[0].projects()).toHaveLength(6);
    expect(await queues[0].depth(0)).toEqual({ waiting: 0, delayed: 0, running: 0 });
  });

  test('far more writers than connections, on two servers, lose nothing and all finish', async () => {
    const { store, place } = await open();
    const stores = [store, (await open(place)).store];
    const ids = Array.from({ length: 30 }, (_, index) => `p${index}`);
    for (const id of ids) await projectIn(store, id, []);
    const writers = [...stores, ...stores].flatMap((each) => ids.map((id) => each.project(id)));
    await Promise.all(writers.flatMap((project) => [countUp(project), project.lock('pass', () => countUp(project))]));
    expect(await Promise.all(ids.map((id) => store.project(id).note('count')))).toEqual(ids.map(() => 8));
  });

  test("a pass holds up only its own project's passes, until it ends in any way", async () => {
    const { store, place } = await open();
    const { store: second } = await open(place);
    const [project, other] = [await projectIn(store), await projectIn(second, 'other', [])];
    const events = [];
    let next;
    const failing = project.lock('pass', async () => {
      next = second.project('p').lock('pass', async () => events.push('next pass'));
      await countUp(second.project('p'));
      await other.lock('pass', () => sleep(200));
      events.push('first ends');
      throw new Error('The pass failed.');
    });
    await expect(failing).rejects.toThrow('The pass failed.');
    await next;
    expect(events).toEqual(['first ends', 'next pass']);
  });
}
