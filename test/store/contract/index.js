import { describe, onTestFinished } from 'vitest';
import { openStore } from '../../../src/store/open.ts';
import { backupsContract } from './backups.js';
import { eventsContract } from './events.js';
import { locksContract } from './locks.js';
import { queueContract } from './queue.js';
import { recordsContract } from './records.js';
import { runtimeTextsContract } from './runtime-texts.js';
import { textContract } from './text.js';

/** Opens the store at a place, `{ env, data }`, until the running test ends. */
export async function storeAt({ env, data }) {
  const store = await openStore(env, data);
  onTestFinished(() => store.close());
  return store;
}

/** What both databases must do alike. `newPlace` gives an empty one. */
export function storeContract(newPlace) {
  async function open(given) {
    const place = given ?? (await newPlace());
    return { place, store: await storeAt(place) };
  }
  describe('records', () => recordsContract(open));
  describe('text', () => textContract(open));
  describe('run-time texts', () => runtimeTextsContract(open));
  describe('locks', () => locksContract(open, newPlace));
  describe('the queue', () => queueContract(open));
  describe('events', () => eventsContract(open, newPlace));
  describe('backups', () => backupsContract(newPlace));
}
