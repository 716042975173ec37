import { describe, expect, test } from 'vitest';
import { indexSource } from '../../src/catalog/messages/units.ts';
import { afterFailure } from '../../src/sync/planner/bars.ts';
import { backfillRoom, limitSkips, withinBudget, withinReach } from '../../src/sync/planner/budget.ts';
import { isMassRemoval, planMoves } from '../../src/sync/planner/moves.ts';
import { findNeeds, unitMatcher } from '../../src/sync/planner/needs.ts';
import { defaultConfig } from '../../src/sync/pushed-rules.ts';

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

describe('what memory fills by itself', () => {
  const recalls = (text, [known, gap] = ['a', 'b'], syntax = 'i18next', descriptions = {}) => {
    const entries = [known, gap].map((key) => ({
      key,
      value: text,
      segments: [key],
      line: 1,
      description: descriptions[key],
    }));
    const get = (key) => (key === known ? `${text} ` : undefined);
    const state = indexSource(entries, syntax).units.map((unit) => ({ unit, locale: 'de', get, merged: get }));
    return needsOf(state)[0][0].recalled !== undefined;
  };

  test.each([
    SENTENCE,
    'Something went wrong.',
    'Sow {{plant}} in the spring',
    '変更を保存できませんでした。もう一度お試しください。',
  ])('the sentence %s', (text) => expect(recalls(text)).toBe(true));

  test.each([
    'Quote',
    'Back up now',
    'is not a valid address',
    '{{name}} left',
    '{{a}} of {{b}} - {{c}} / {{d}}',
    '<b>Mute</b> https://a.example/b/c',
    '保存',
  ])('not the short text %s', (text) => expect(recalls(text)).toBe(false));

  test('not a few words in each branch of a plural', () => {
    expect(recalls('{n, plural, one {# new post} other {# new posts}}', undefined, 'icu')).toBe(false);
    expect(recalls('{n, plural, one {# pot is left to fill} other {# pots are left to fill}}', undefined, 'icu')).toBe(
      true,
    );
  });

  test.each([
    ['left', 'left_female'],
    ['left_female', 'left'],
    ['other', 'leftFemale'],
    ['other', 'left.formal.title'],
    ['left', 'left_guest'],
    ['left_host', 'left_guest'],
  ])('not from %s to %s', (...keys) => expect(recalls(SENTENCE, keys)).toBe(false));

  test('only under the same description', () => {
    expect(recalls(SENTENCE, undefined, undefined, { a: 'A tip', b: 'A tip' })).toBe(true);
    expect(recalls(SENTENCE, undefined, undefined, { b: 'An order' })).toBe(false);
  });

  test('an item that moved within its list, however short', () => {
    const stale = { 'steps.1': { staleFrom: 'Water', mergedStaleFrom: 'Water' } };
    const state = translations(
      { 'steps.0': 'Dig', 'steps.1': 'Sow', 'steps.2': 'Water', noun: 'Water' },
      { 'steps.0': 'Kop', 'steps.1': 'Podlej' },
      stale,
    );
    expect(
      needsOf(state)
        .flat()
        .flatMap(({ recalled }) => [...(recalled ?? [])]),
    ).toEqual([['steps.2', 'Podlej']]);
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

  test.each([0, 1, 4, 7, 200])('leaving out what a backfill of %i cannot reach changes nothing', (backfill) => {
    const older = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`k${n}`, `Text ${n}`]));
    const source = { ...older, ...FILES, said: SENTENCE, again: SENTENCE, new: 'New' };
    const groups = needsOf(translations(source, { said: 'Podlej.' }), { isRecent });
    const outline = ({ taken, waiting }) => [keysIn(taken), new Set(waiting.map(({ isBackfill }) => isBackfill))];
    for (const limit of [undefined, 0, 3, 99]) {
      const kept = withinReach(groups, { limit, backfill });
      expect(outline(withinBudget(kept, { limit, backfill }))).toEqual(
        outline(withinBudget(groups, { limit, backfill })),
      );
      expect(kept.length).toBeLessThanOrEqual(backfill + 4);
    }
  });

  function shares(gaps, settings, pending = [], limit = 99) {
    const groups = Object.entries(gaps).flatMap(([locale, count]) => {
      const source = Object.fromEntries(Array.from({ length: count }, (_, n) => [`k${n}`, `Text ${n}`]));
      return needsOf(translations(source, {}, {}, locale), { isRecent });
    });
    const { taken } = withinBudget(groups, { limit, ...backfillRoom({ translate: settings }, pending, false) });
    return Object.keys(gaps).map((name) => taken.flat().filter(({ locale }) => locale === name).length);
  }

  test('backfill is shared evenly, counting what awaits review, and a share that is not needed goes to the others', () => {
    expect(shares({ ar: 20, de: 20, zu: 20 }, { backfill: 9 })).toEqual([3, 3, 3]);
    expect(shares({ ar: 20, de: 1, zu: 20 }, { backfill: 9 })).toEqual([4, 1, 4]);
    expect(shares({ ar: 20, de: 20, zu: 20 }, { backfill: 9 }, ['ar', 'ar', 'ar', 'de'])).toEqual([0, 2, 3]);
    expect(shares({ ar: 20, de: 20, zu: 20 }, { backfill: 99 }, [], 6)).toEqual([2, 2, 2]);
  });

  test("a locale's own backfill takes the place of its share", () => {
    const locales = { ar: { backfill: 0 }, de: { backfill: 7 } };
    expect(shares({ ar: 20, de: 20, zu: 20 }, { backfill: 4, locales }, ['de'])).toEqual([0, 6, 4]);
    expect(shares({ ar: 20, de: 20, zu: 20 }, { backfill: 0, locales })).toEqual([0, 7, 0]);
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
