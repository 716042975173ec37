import { expect, test } from 'vitest';
import { ALL, profile, projectIn } from './samples.js';

const text = (id, rest) => ({
  profileId: 'fr',
  id,
  syntax: 'plain',
  source: `Text ${id}`,
  value: null,
  status: 'waiting',
  author: null,
  reason: null,
  acceptedAs: null,
  createdAt: 1,
  expiresAt: Date.now() + 60_000,
  ...rest,
});

export function runtimeTextsContract(open) {
  test('are found, counted and expired in their own project, and leave its revision alone', async () => {
    const { store } = await open();
    const [project, other] = [await projectIn(store, 'a', [profile('fr')]), await projectIn(store, 'b', [])];
    const revision = await project.revision();
    const [waiting, reviewed] = [text('a', { createdAt: 5 }), text('b', { status: 'reviewed', expiresAt: null })];
    await project.texts.put([waiting, reviewed, text('expired', { expiresAt: 2 })]);
    expect(await project.texts.find('fr', ['a', 'expired', 'none'])).toEqual([waiting]);
    expect(await project.texts.list({}, ALL)).toEqual({ items: [waiting, reviewed], total: 2 });
    expect((await project.texts.list({ profileId: 'fr', status: 'reviewed' }, ALL)).items).toEqual([reviewed]);
    expect([await project.texts.unreviewedSince(5), await project.texts.unreviewedSince(6)]).toEqual([1, 0]);
    expect([(await other.texts.list({}, ALL)).total, await project.revision()]).toEqual([0, revision]);
    await project.prune(Date.now() + 120_000);
    expect((await project.texts.list({}, ALL)).items).toEqual([reviewed]);
  });
}
