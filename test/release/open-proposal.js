import { expect } from 'vitest';
import { readBack } from '../store/fixture/read-back.js';
import { people } from '../support/loop.js';
import { readReleased } from './released.js';

const { answers, ...credentials } = JSON.parse(readReleased('answers.json'));

export const releasedCredentials = credentials;

/** A later version may add fields to its answers, but changes none. */
export async function expectReleasedAnswers(api) {
  expect(await readBack(api.get, api.publicKey)).toMatchObject(answers);
}

/**
 * The proposal holds a hosted edit of `title`, a reviewer's `open` and a machine's `close`, and `help` was declined.
 * When sources change, only the machine's value may be replaced. `sync` runs a pass.
 */
export async function expectProposalToGoOn(repo, api, sync) {
  const { proposed, merge, head } = people(repo);
  const [before, review] = [{ title: 'Potager', save: 'Enregistrer', open: 'Ouvrir', close: '⟦Çĺóšé⟧' }, head()];
  await sync();
  expect([proposed('fr.json'), head()]).toEqual([before, review]);

  repo.commit({ 'en.json': { ...JSON.parse(repo.read('en.json')), open: 'Open up', close: 'Shut' } });
  await sync();
  expect(proposed('fr.json')).toEqual({ ...before, close: '⟦Šĥúţ⟧' });
  expect(repo.git('merge-base', review, head())).toBe(review);

  expect(merge()).toBe(true);
  await sync();
  expect(await api.live('fr:prod')).toMatchObject({ ...before, close: '⟦Šĥúţ⟧' });
  expect(await api.list('/v1/conflicts')).toEqual([]);
}
