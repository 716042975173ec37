import { describe, expect, test } from 'vitest';
import { indexSource } from '../../src/catalog/messages/units.ts';
import { defaultConfig } from '../../src/sync/draft/manual.ts';
import { afterFailure } from '../../src/sync/planner/bars.ts';
import { limitSkips, withinBudget } from '../../src/sync/planner/budget.ts';
import { isMassRemoval, planMoves } from '../../src/sync/planner/moves.ts';
import { findNeeds, unitMatcher } from '../../src/sync/planner/needs.ts';

const HOUR = 3_600_000;
const FILES = { file_one: '{{count}} file', file_other: '{{count}} files' };
const SENTENCE = 'Water the beds before noon.';

/** One locale's state. `more` gives further fields by unit id. */
function translations(source, values = {}, more = {}, locale = 'pl') {
  const segmentsOf = (key) => key.split('.').map((part) => (/^\d+$/.test(part) ? Number(part) : part));
  const entries = Object.entries(source).map(([key, value]) => ({ key, value, segments: segmentsOf(key), line: 1 }));
  const get = (key) => values[key];
  return indexSource(entries, 'i18next').units.map((unit) => ({ unit, locale, get, merged: get, ...more[unit.id] }));
}

const needsOf = (state, terms) => findNeeds(state, { config: defaultConfig(), now: 0, isRecent: () => true, ...terms });
const keysIn = (groups) => groups.flat().flatMap(({ gap }) => gap.forms.map(({ key }) => key));

describe('what is needed', () => {
  test('missing and stale units, with the forms of the target language', () => {
    const state = translations(
      { a: 'Ant', b: 'Bee', ...FILES },
      { a: 'Mrówka', b: 'Osa' },
      { b: { staleFrom: 'Wasp' } },
    );
    expect(keysIn(needsOf(state))).toEqual(['b', 'file_one', 'file_few', 'file_many', 'file_other']);
  });

  test('of a unit that someone has in hand, only the forms that a proposed plural lacks', () => {
    const id = translations(FILES)[0].unit.id;
    const begun = (pending) =>
      translations({ a: 'Ant', ...FILES }, { file_one: 'plik' }, { a: { pending }, [id]: { pending } });
    expect(keysIn(needsOf(begun('proposed')))).toEqual(['file_few', 'file_many', 'file_other']);
    expect(needsOf(begun('elsewhere'))).toEqual([]);
  });

  test('a declined unit is left, and a failed one waits 1, 6 and 24 hours and then for a request', () => {
    const isOpen = (bar, now) => needsOf(translations({ a: 'Ant' }), { now, barOf: () => bar }).length > 0;
    expect(isOpen({ kind: 'declined', retryAt: null }, 1e15)).toBe(false);
    expect([0, 1, 2, 3].map((earlier) => afterFailure(earlier, 0).retryAt)).toEqual([HOUR, 6 * HOUR, 24 * HOUR, null]);
    expect([HOUR - 1, HOUR].map((now) => isOpen(afterFailure(0, 0), now))).toEqual([false, true]);
  });

  test("naming one of a list's items asks for the list", () => {
    const state = translations({ a: 'Ant', 'steps.0': 'Dig', 'steps.1': 'Sow' });
    expect(keysIn(needsOf(state, { wants: unitMatcher(['steps.1']) }))).toEqual(['steps.0', 'steps.1']);
  });

  test('memory draws on what is merged, and a stale translation answers only the text that it was made for', () => {
    const recalled = (source, more) =>
      needsOf(translations(source, { a: 'Podlej.' }, { a: more }))[0][0].recalled?.get('b');
    expect(recalled({ a: SENTENCE, b: SENTENCE })).toBe('Podlej.');
    expect(recalled({ a: SENTENCE, b: SENTENCE }, { merged: () => undefined })).toBeUndefined();
    expect(recalled({ a: SENTENCE, b: SENTENCE }, { mergedStaleFrom: 'Dig' })).toBeUndefined();
    expect(recalled({ a: 'Dig', b: SENTENCE }, { mergedStaleFrom: SENTENCE })).toBe('Podlej.');
  });
});

describe('the budget', () => {
  const isRecent = ({ id }) => id === 'new';

  test("every locale's new and asked-for keys go before any older gap", () => {
    const barOf = ({ id }) => (id === 'asked' ? { kind: 'asked', retryAt: null } : undefined);
    const source = { old: 'Old', asked: 'Asked', new: 'New' };
    const groups = ['de', 'pl'].flatMap((locale) => needsOf(translations(source, {}, {}, locale), { isRecent, barOf }));
    const plan = withinBudget(groups, { limit: 3, backfill: 9 });
    expect(keysIn(plan.taken)).toEqual(['asked', 'new', 'asked']);
    expect(limitSkips(plan, 3)).toMatchObject([{ reason: 'limit', message: expect.stringContaining('1 more') }]);
  });

  test('a plural group is one string of the limit, and an entry of backfill for each form', () => {
    const groups = needsOf(translations(FILES), { isRecent });
    expect([3, 4].map((backfill) => withinBudget(groups, { limit: 1, backfill }).taken.length)).toEqual([0, 1]);
  });

  test('with no translator, memory fills what it can and nothing waits', () => {
    const groups = needsOf(translations({ a: SENTENCE, b: SENTENCE, c: 'Cat' }, { a: 'Podlej.' }));
    const { taken, waiting } = withinBudget(groups, { limit: undefined, backfill: -1 });
    expect([keysIn(taken), waiting]).toEqual([['b'], []]);
  });
});

describe('what moves and what is held', () => {
  test('a translation follows its key, unless it is stale or the new key has one', () => {
    const moved = (values, more) =>
      planMoves(
        translations({ a: 'Ant' }, values, more),
        { added: translations({ b: 'Ant' }, values), changed: [] },
        { glossary: [] },
      ).moves.flatMap((move) => (move.isContested ? [] : Object.fromEntries(move.values)));
    expect(moved({ a: 'Mrówka' })).toEqual([{ b: 'Mrówka' }]);
    expect(moved({ a: 'Mrówka' }, { a: { staleFrom: 'Bee' } })).toEqual([]);
    expect(moved({ a: 'Mrówka', b: 'Owad' })).toEqual([]);
  });

  test('a removal is held when it is of more than 20 keys and more than half the file', () => {
    expect([isMassRemoval(20, 20), isMassRemoval(21, 42), isMassRemoval(21, 41)]).toEqual([false, false, true]);
  });
});
