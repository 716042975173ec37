import { join } from 'node:path';
import { expect, test } from 'vitest';
import { backUp } from '../../../src/store/backup/backup.ts';
import { restore } from '../../../src/store/backup/restore.ts';
import { monthOf } from '../../../src/store/month.ts';
import { locationOf } from '../../../src/store/open.ts';
import { tempDir } from '../../support/repo.js';

const json = (value) => (value ? JSON.stringify(value) : null);
const saw = (user, group, locale = 'en', attributes) => [
  'exposure:x',
  user,
  group,
  locale,
  null,
  null,
  json(attributes),
];
const paid = (user, value, attributes) => [
  'paid',
  user,
  null,
  '',
  json(value && { 'net-value': value }),
  null,
  json(attributes),
];

const measures = ['count_users', 'count_events', 'sum', 'avg'].map((aggregation) => ({
  event: 'paid',
  aggregation,
  property: 'net-value',
}));
const QUESTION = { environment: 'prod', exposure: 'exposure:x', attribute: 'id', measures, until: null };
const NOTHING = { exposed: [], mixedUsers: 0, measures: [[], [], [], []] };
const usersIn = async (events, question) =>
  (await events.aggregate({ ...QUESTION, ...question })).exposed.reduce((sum, { users }) => sum + users, 0);

export function eventsContract(open, newPlace) {
  test('users are counted once, from their first exposure on, and apart from other projects and environments', async () => {
    const { store } = await open();
    const [ours, theirs] = [store.project('a').events, store.project('b').events];
    expect(await ours.aggregate(QUESTION)).toEqual(NOTHING);
    await Promise.all([
      ours.append('prod', [
        saw('idle', 'on'),
        paid('ann', 100),
        saw('ann', 'on'),
        paid('ann', 1.5),
        paid('stranger', 9),
      ]),
      ours.append('prod', [saw('ann', 'on', 'de'), paid('ann', 2.5), paid('ann'), saw('bob', 'on'), paid('bob', -3)]),
      ours.append('prod', [saw('both', 'on'), saw('both', 'off'), paid('both', 7)]),
      ours.append('staging', [saw('eve', 'on'), paid('ann', 50)]),
      theirs.append('prod', [paid('ann', 1000)]),
    ]);
    const tally = (users, sum, sumSquares) => [{ group: 'on', locale: 'en', users, sum, sumSquares }];
    expect(await ours.aggregate(QUESTION)).toEqual({
      exposed: tally(3, 0, 0),
      mixedUsers: 1,
      measures: [tally(2, 2, 2), tally(2, 4, 10), tally(2, 1, 25), tally(2, -1, 13)],
    });
    expect(await theirs.aggregate(QUESTION)).toEqual(NOTHING);
    expect(await ours.aggregate({ ...QUESTION, until: Date.now() - 60_000 })).toEqual(NOTHING);

    expect(await ours.forget('id', 'ann')).toBe(7);
    expect(await usersIn(ours)).toBe(2);
    expect(await theirs.forget('id', 'ann')).toBe(1);
    expect(await ours.counts(monthOf(Date.now()))).toEqual({ stored: 15, dropped: [] });
  });

  test('another attribute can tell users apart, and the names of what was dropped are bounded', async () => {
    const { events } = (await open()).store.project('a');
    const dropped = Array.from({ length: 150 }, (_, index) => ({ kind: 'event', name: `n${index}`, count: 2 }));
    await events.append(
      'prod',
      [saw('ann', 'on', 'en', { team: '7' }), paid('bob', 4, { team: '7' }), paid('ann', 9)],
      dropped,
    );
    expect((await events.aggregate({ ...QUESTION, attribute: 'team' })).measures[2]).toMatchObject([
      { users: 1, sum: 4 },
    ]);
    const counts = await events.counts(monthOf(Date.now()));
    expect(counts.dropped).toHaveLength(102);
    expect(counts.dropped[0]).toEqual({ kind: 'event', name: '(others)', count: 98 });
    expect(await events.forget('team', '7')).toBe(2);
  });

  test('events go into a backup and come out of it, and old ones are deleted', async () => {
    const [{ store, place }, second, file] = [await open(), await newPlace(), join(tempDir(), 'backup.db')];
    await store.project('a').events.append('prod', [saw('ann', 'on'), paid('ann', 2), saw('bob', 'on')]);
    const before = await store.project('a').events.aggregate(QUESTION);
    await backUp(locationOf(place.env, place.data), file, false);
    await restore(file, locationOf(second.env, second.data), false);
    const restored = (await open(second)).store;
    const { events } = restored.project('a');
    expect(await events.aggregate(QUESTION)).toEqual(before);
    expect((await events.counts(monthOf(Date.now()))).stored).toBe(3);

    await restored.pruneEvents(Date.now() - 60_000);
    expect(await usersIn(events)).toBe(2);
    await restored.pruneEvents(Date.now() + 60_000);
    expect(await usersIn(events)).toBe(0);
    await events.append('prod', [saw('cy', 'on')]);
    await restored.pruneEvents(Date.now() + 70 * 86_400_000);
    await events.append('prod', [saw('di', 'on')]);
    expect(await usersIn(events)).toBe(1);
  });
}
